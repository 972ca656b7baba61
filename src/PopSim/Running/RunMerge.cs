using PopSim.Artifacts;
using PopSim.Datasets;
using PopSim.Engine;

namespace PopSim;

/// <summary>The last part of a run: joins what its shards left, in shard order, and marks it finished.</summary>
internal static class RunMerge
{
    /// <summary>The caller holds the folder's exclusive lock.</summary>
    public static RunFolder Finish(RunFolder run, Artifact artifact, IProgress<ProgressReport>? progress, CancellationToken cancellation)
    {
        var costs = new CostLedger();
        var personSteps = 0L;
        for (var shard = 0; shard < run.Record.ShardCount; shard++)
        {
            cancellation.ThrowIfCancellationRequested();
            var stamp = run.FinishedStamp(shard) ?? throw new PopSimException($"Shard {shard} of {run.Path} has not finished. Resume the run.");
            costs.Add(stamp.Costs);
            personSteps += stamp.PersonSteps;
        }

        var finished = run with
        {
            Record = run.Record with
            {
                Status = RunStatus.Finished,
                Shards = [.. run.Record.Shards.Select(_ => RunStatus.Finished)],
                PersonSteps = personSteps,
                Costs = costs.Totals,
            },
        };
        costs.Charge("(merge)", () => RunOutputs.Merge(finished, artifact, progress, cancellation));
        RemoveLeftovers(run);
        finished = finished with { Record = finished.Record with { Costs = costs.Totals } };
        finished.Save();
        return finished;
    }

    /// <summary>Deletes the half-written files and the lock files of killed processes. The caller holds the folder's exclusive lock.</summary>
    public static void RemoveLeftovers(RunFolder run)
    {
        string[] folders = [run.CheckpointsFolder, run.ShardsFolder, run.WorldFolder, run.DatasetsFolder, run.TablesFolder];
        var pattern = $".*{AtomicFile.PartialSuffix}";
        var partials = folders.Where(Directory.Exists).SelectMany(folder => Directory.GetFiles(folder, pattern, SearchOption.AllDirectories));
        var locks = Directory.Exists(run.CheckpointsFolder) ? Directory.GetFiles(run.CheckpointsFolder, "*.lock") : [];
        foreach (var leftover in partials.Concat(Directory.GetFiles(run.Path, pattern)).Concat(locks))
        {
            File.Delete(leftover);
        }

        if (Directory.Exists(run.CheckpointsFolder) && !Directory.EnumerateFileSystemEntries(run.CheckpointsFolder).Any())
        {
            Directory.Delete(run.CheckpointsFolder);
        }
    }
}
