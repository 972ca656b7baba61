using PopSim.Engine;

namespace PopSim.Benchmarks;

/// <summary>The first shard of the default spec, in this process, with its journal thrown away.</summary>
internal sealed class OneShard(long people)
{
    private readonly SpecModel model = SpecModel.Create(Spec.Load("us").With("population.population_size", people));

    public Simulation Create(VectorWidth width = VectorWidth.Widest)
    {
        var options = model.CreateSimulation(0, RunOutputs.Services(Stream.Null)).Model.Options;
        return new Simulation(
            model.Document.Components.Select(model.Catalog.Create),
            options with { VectorWidth = width, Services = [model.Artifact, .. RunOutputs.Services(Stream.Null)] });
    }

    public Simulation Start(VectorWidth width = VectorWidth.Widest)
    {
        var simulation = Create(width);
        simulation.Initialize();
        return simulation;
    }

    public Simulation Simulate(VectorWidth width)
    {
        var simulation = Start(width);
        simulation.RunUntil(model.End);
        simulation.Finish();
        return simulation;
    }

    public SelectionAlone Selection()
    {
        var simulation = Start();
        simulation.Step();
        return new(simulation);
    }
}

/// <summary>The kernel's part of a step: every hazard's draw for every row at risk, with no rate looked up and no event applied.</summary>
internal sealed class SelectionAlone
{
    private const int BlockRows = 2048;

    private readonly (uint[] Low, uint[] High, uint[] Thresholds)[] tables;
    private readonly int[] hits = new int[BlockRows];
    private readonly long people;

    public SelectionAlone(Simulation simulation)
    {
        var years = simulation.Clock.StepDays / Day.PerYear;
        people = simulation.Model.Tables.Max(table => table.ActiveCount);
        tables =
        [
            .. from hazard in simulation.Model.Hazards
               where hazard.Ceiling.EventsPerYear > 0
               group (uint)(Math.Min(1, hazard.Ceiling.EventsPerYear * years) * uint.MaxValue) by hazard.Table into thresholds
               let keys = thresholds.Key.ActiveRows.Select(thresholds.Key.KeyOf).ToList()
               select (keys.Select(key => (uint)key).ToArray(), keys.Select(key => (uint)(key >> 32)).ToArray(), thresholds.ToArray()),
        ];
    }

    public (long People, long Candidates) Step(VectorWidth width, int step)
    {
        width = SelectionKernel.Resolve(width);
        var candidates = 0L;
        foreach (var (low, high, thresholds) in tables)
        {
            for (var start = 0; start < low.Length; start += BlockRows)
            {
                var length = Math.Min(BlockRows, low.Length - start);
                for (var hazard = 0; hazard < thresholds.Length; hazard++)
                {
                    var salt = Keys.Combine((ulong)hazard, step);
                    candidates += SelectionKernel.Select(width, low.AsSpan(start, length), high.AsSpan(start, length), salt, thresholds[hazard], hits);
                }
            }
        }

        return (people, candidates);
    }
}
