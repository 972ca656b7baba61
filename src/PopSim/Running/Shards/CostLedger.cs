using System.Diagnostics;
using PopSim.Datasets;
using PopSim.Engine;

namespace PopSim;

/// <summary>Adds up time and allocation by name.</summary>
internal sealed class CostLedger
{
    private const int SecondsDecimals = 6;

    private readonly Dictionary<string, RunCost> costs = [];

    /// <summary>Dearest first.</summary>
    public IReadOnlyList<RunCost> Totals =>
        [.. costs.Values.Select(cost => cost with { Seconds = Math.Round(cost.Seconds, SecondsDecimals) }).OrderByDescending(cost => cost.Seconds)];

    public CostLedger Add(IEnumerable<RunCost> more)
    {
        foreach (var cost in more)
        {
            costs[cost.Component] = costs.TryGetValue(cost.Component, out var sum)
                ? new(cost.Component, sum.Seconds + cost.Seconds, sum.AllocatedBytes + cost.AllocatedBytes)
                : cost;
        }

        return this;
    }

    public CostLedger Add(IEnumerable<ComponentCost> more) =>
        Add(more.Select(cost => new RunCost(cost.Name, cost.Time.TotalSeconds, cost.AllocatedBytes)));

    /// <summary>Does work on this thread and charges it to a name.</summary>
    public void Charge(string name, Action work)
    {
        var (started, allocated) = (Stopwatch.GetTimestamp(), GC.GetAllocatedBytesForCurrentThread());
        work();
        Add([new RunCost(name, Stopwatch.GetElapsedTime(started).TotalSeconds, GC.GetAllocatedBytesForCurrentThread() - allocated)]);
    }
}
