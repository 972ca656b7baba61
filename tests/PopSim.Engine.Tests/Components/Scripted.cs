namespace PopSim.Engine.Tests;

/// <summary>A component written as a lambda.</summary>
internal sealed class Scripted(string name, Action<ModelBuilder> setup) : Component
{
    public static readonly TableKey Things = new("things");

    public override string Name => name;

    /// <summary>A component that starts with this many rows, keyed 0, 1, 2 and so on.</summary>
    public static Scripted Rows(int count) => new("Rows", model =>
    {
        var table = model.Table(Things);
        model.OnInitialize(() => Enumerable.Range(0, count).ToList().ForEach(row => table.Add((ulong)row)));
    });

    public static Simulation Start(SimulationOptions options, params Component[] components)
    {
        var simulation = new Simulation(components, options);
        simulation.Initialize();
        return simulation;
    }

    protected override void Setup(ModelBuilder model) => setup(model);
}
