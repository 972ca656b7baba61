using PopSim.Artifacts;
using PopSim.Components;
using PopSim.Engine;

namespace PopSim.Tests;

/// <summary>One shard of the projection spec, with its people's traits by name.</summary>
internal sealed class ProjectionRun
{
    public ProjectionRun(int size, params string[] overrides)
    {
        Simulation = ModelOf([$"population.population_size={size}", .. overrides]).CreateSimulation();
        Simulation.Initialize();
    }

    public Simulation Simulation { get; }

    public Model Model => Simulation.Model;

    public IEnumerable<int> Everyone => Model.Table(People.Table).ActiveRows;

    public static SpecModel ModelOf(params string[] overrides) =>
        SpecModel.Create(overrides.Aggregate(Spec.Load("projection"), (spec, setting) => spec.WithOverride(setting)));

    /// <summary>Reads a trait on whatever day the simulation has reached.</summary>
    public Func<int, double> this[string trait]
    {
        get
        {
            var found = Model.Trait(People.Table, trait);
            return person => found.Of(person, Simulation.Clock.Today);
        }
    }

    public ProjectionRun Until(int year)
    {
        Simulation.RunUntil(new Day(year, 7, 1));
        return this;
    }

    public List<int> Aged(int youngest, int oldest)
    {
        var age = this["age"];
        return [.. Everyone.Where(person => age(person) >= youngest && age(person) <= oldest)];
    }

    /// <summary>The national PUMS file gives language and work for every state but California and Texas.</summary>
    public List<int> OutsideCaliforniaAndTexas(List<int> people)
    {
        var state = this["state"];
        return people.FindAll(person => (State)state(person) is not (State.CA or State.TX));
    }

    public double Share(IEnumerable<int> people, string trait, Func<double, bool> counts) =>
        people.Select(this[trait]).Average(value => counts(value) ? 1 : 0);
}
