using PopSim.Engine;

namespace PopSim;

/// <summary>Carries out runs on a Slurm cluster. The folder, the tool, and any artifact or plug-in must be visible to every node.</summary>
public static class Cluster
{
    private static readonly ClusterSubmission Nothing = new(0, 0, null, null, []);

    /// <summary>Sends a run's shards as a job array, and a merge job that depends on it. It returns without waiting for them.</summary>
    /// <param name="spec">What to simulate. Its components must be built in or come from plug-ins.</param>
    /// <param name="folder">A new or empty folder or, with <see cref="RunOptions.Resume"/>, an earlier run's.</param>
    /// <param name="cluster">What to ask of Slurm.</param>
    /// <param name="options">What to write. Each task has one thread.</param>
    /// <param name="branchesFile">Seeds and values to run, as for <see cref="Run.SimulateBranches"/>.</param>
    /// <exception cref="InputException">The spec, folder, size or an option is refused, or there is no Slurm. Nothing has been written.</exception>
    public static ClusterSubmission Submit(
        Spec spec, string folder, ClusterOptions? cluster = null, RunOptions? options = null, string? branchesFile = null) =>
        Submit(Slurm.OnPath, spec, folder, cluster ?? new(), options ?? new(), branchesFile);

    /// <summary>Which shards are done, running, queued and failed.</summary>
    /// <exception cref="InputException">The folder was never submitted, or there is no Slurm.</exception>
    public static ClusterStatus Status(string folder) => Status(Slurm.OnPath, folder);

    /// <summary>Sends the shards that are neither done nor in the queue, and the merge. Each continues from its checkpoint.</summary>
    /// <exception cref="InputException">The folder was never submitted, an option is refused, or there is no Slurm.</exception>
    public static ClusterSubmission Resume(string folder, ClusterOptions? cluster = null) => Resume(Slurm.OnPath, folder, cluster ?? new());

    internal static ClusterSubmission Submit(Slurm slurm, Spec spec, string folder, ClusterOptions cluster, RunOptions options, string? branchesFile)
    {
        if (spec.ComponentsFromCode.Count > 0)
        {
            throw new InputException("A component added from code cannot reach a cluster's nodes. Build it as a plug-in, and list it in the spec.");
        }

        var branches = branchesFile is null ? null : BranchPlan.Create(spec, branchesFile, folder, options, CancellationToken.None);
        var single = branches is null ? RunPlan.Create(spec, folder, options) : null;
        single?.Tell(options.OnNote);
        var workload = branches?.Workload ?? single!.Workload;
        var sender = new ClusterSender(folder, cluster, slurm);
        if (sender.Survey.Arrays.Count > 0 || sender.Survey.Merge is not null)
        {
            throw new InputException($"{folder} still has jobs in the queue. Wait for them, or send what has failed with 'popsim cluster resume'.");
        }

        sender.Admit(workload);
        options.OnNote?.Invoke($"{Amounts.Count(workload.Shards, "shard")}: an estimated {Amounts.Time(workload.On(1).Time)} of CPU, "
            + $"{Amounts.Bytes(workload.On(1).MemoryBytes)} of memory a task and {Amounts.Bytes(workload.DiskBytes)} of disk.");

        // Tasks may start at once, so each folder is written and let go before anything is sent.
        if (!cluster.DryRun)
        {
            branches?.Begin().Dispose();
        }

        List<ClusterShard> missing = [];
        var complete = true;
        foreach (var (index, plan) in (branches?.Runs.Select(branches.Plan) ?? [single!]).Index().Where(entry => !entry.Item.IsComplete))
        {
            if (!cluster.DryRun)
            {
                plan.Begin().Dispose();
            }

            missing.AddRange(plan.Missing.Select(shard => new ClusterShard(index, shard)));
            complete = false;
        }

        sender.Track(branches is null ? [""] : [.. branches.Runs.Select(run => run.FolderName)]);
        return complete ? Nothing : sender.Send(missing, workload.ForOneShard(), options.OnNote);
    }

    internal static ClusterStatus Status(Slurm slurm, string folder) => new ClusterSurvey(folder, ClusterRecord.Read(folder), slurm).Status();

    internal static ClusterSubmission Resume(Slurm slurm, string folder, ClusterOptions cluster)
    {
        var runs = ClusterRecord.Read(folder).Runs;
        using var claim = cluster.DryRun ? null : RunLocks.Exclusive(ClusterRecord.FolderIn(folder));
        var sender = new ClusterSender(folder, cluster, slurm);
        List<ClusterShard> missing = [];
        List<Workload> workloads = [];
        foreach (var (index, name) in runs.Index())
        {
            if (ClusterJobs.Plan(Path.Combine(folder, name)) is { IsComplete: false } plan)
            {
                missing.AddRange(plan.Missing.Select(shard => new ClusterShard(index, shard)).Where(shard => !sender.Survey.IsInQueue(shard)));
                workloads.Add(plan.Workload);
            }
        }

        if (workloads.Count == 0 || (missing.Count == 0 && sender.Survey.Merge is not null))
        {
            return Nothing;
        }

        var workload = Workload.Sum(workloads);
        sender.Admit(workload);
        return sender.Send(missing, workload.ForOneShard(), note: null);
    }
}
