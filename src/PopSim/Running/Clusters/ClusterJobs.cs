using PopSim.Datasets;
using PopSim.Engine;

namespace PopSim;

/// <summary>What the batch scripts do on a node. The spec comes from run.json, so the user's files may change after submitting.</summary>
internal static class ClusterJobs
{
    /// <summary>Planning the stored spec as a resumed run checks that the artifact is still the same.</summary>
    public static RunPlan Plan(string runFolder) => RunPlan.Create(Run.ReadSpec(runFolder), runFolder, new RunOptions { Resume = true });

    public static void RunTask(string output, int submission, int task, Action<string> note, CancellationToken cancellation)
    {
        var record = ClusterRecord.Read(output);
        if (record.Submissions.ElementAtOrDefault(submission) is not { } sent || task < 0 || task >= sent.TaskCount)
        {
            throw new InputException(
                $"{ClusterRecord.PathIn(output)} has no task {task} in submission {submission}. Use 'popsim cluster resume' to send tasks.");
        }

        foreach (var shards in sent.Shards.Skip(task * sent.ShardsPerTask).Take(sent.ShardsPerTask).GroupBy(shard => shard.Run, shard => shard.Shard))
        {
            var run = RunFolder.OpenAny(Path.Combine(output, record.Runs[shards.Key]));
            using var claim = RunLocks.Shared(run.Path);
            var model = SpecModel.Create(StoredSpec.Of(run));
            RunChanges.Refuse(run, model, run.Record.Output);
            var runner = new ShardRunner(model, run, note);
            foreach (var shard in shards)
            {
                if (shard < 0 || shard >= run.Record.ShardCount)
                {
                    throw RunJson.Damaged(ClusterRecord.PathIn(output), $"{run.Path} has no shard {shard}");
                }

                runner.Run(shard, (_, _) => { }, cancellation);
                note($"Shard {shard} of {run.Path} is done.");
            }
        }
    }

    public static void Merge(string output, Action<string> note, CancellationToken cancellation)
    {
        var runs = ClusterRecord.Read(output).Runs;
        foreach (var folder in runs.Select(name => Path.Combine(output, name)))
        {
            using var claim = RunLocks.Exclusive(folder);
            if (RunFolder.OpenAny(folder) is { Record.Status: RunStatus.Unfinished } run)
            {
                var summary = RunSummary.Of(RunMerge.Finish(run, run.OpenArtifact(), progress: null, cancellation));
                note(string.Join("\nwarning: ", [$"The run in {folder} has finished. Checks: {summary.Checks}.", .. summary.Warnings]));
            }
        }

        if (runs is not [""])
        {
            BranchTables.Write(output, runs, cancellation);
        }
    }
}
