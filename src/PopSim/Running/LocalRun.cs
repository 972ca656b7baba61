using System.Diagnostics;
using PopSim.Datasets;
using PopSim.Engine;

namespace PopSim;

/// <summary>Carries out a plan on this machine: its missing shards on threads, and then the merge.</summary>
internal static class LocalRun
{
    // With thousands of short shards, rewriting run.json after each would cost more than it tells.
    private static readonly TimeSpan RecordInterval = TimeSpan.FromSeconds(2);

    public static RunFolder Execute(
        RunPlan plan, int threads, int writersPerShard, Action<string>? note, IProgress<ProgressReport>? progress, CancellationToken cancellation)
    {
        if (plan.IsComplete)
        {
            return plan.Folder;
        }

        using var claim = plan.Begin();
        RunShards(plan, threads, new ShardRunner(plan.Model, plan.Folder, note, writersPerShard), progress, cancellation);
        return RunMerge.Finish(plan.Folder, plan.Model.Artifact, progress, cancellation);
    }

    private static void RunShards(RunPlan plan, int threads, ShardRunner shards, IProgress<ProgressReport>? progress, CancellationToken cancellation)
    {
        var run = plan.Folder;
        var states = run.Record.Shards.ToArray();
        var whole = new RunProgress(progress, states.Length, states.Length - plan.Missing.Count, "shards");
        var gate = new Lock();
        var saved = Stopwatch.GetTimestamp();
        try
        {
            Workers.ForEach(plan.Missing, threads, RunOne, cancellation);
        }
        catch (OperationCanceledException)
        {
            SaveStates();
            throw;
        }

        void RunOne(int shard, CancellationToken stop)
        {
            shards.Run(shard, (fraction, detail) => whole.Report(shard, fraction, detail), stop);
            whole.Complete(shard);
            lock (gate)
            {
                states[shard] = RunStatus.Finished;
                if (Stopwatch.GetElapsedTime(saved) > RecordInterval)
                {
                    SaveStates();
                }
            }
        }

        void SaveStates()
        {
            (run with { Record = run.Record with { Shards = states } }).Save();
            saved = Stopwatch.GetTimestamp();
        }
    }
}
