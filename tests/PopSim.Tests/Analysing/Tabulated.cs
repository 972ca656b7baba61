using PopSim.Engine;

namespace PopSim.Tests;

internal static class Tabulated
{
    /// <summary>The tables of a spec, simulated in memory with no run folder.</summary>
    public static TableSet From(Spec spec)
    {
        var model = SpecModel.Create(spec);
        var shards = Enumerable.Range(0, model.ShardCount).Select(shard =>
        {
            var simulation = model.CreateSimulation(shard);
            simulation.Initialize();
            simulation.RunUntil(model.End);
            simulation.Finish();
            return Tabulator.Results(simulation);
        });
        return TableSet.Merge(shards, model.ShardCount);
    }
}
