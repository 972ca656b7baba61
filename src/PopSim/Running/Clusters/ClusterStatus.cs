namespace PopSim;

/// <summary>Where a shard or the merge stands.</summary>
public enum JobState
{
    /// <summary>Its files are written.</summary>
    Done,

    /// <summary>The job that has it is running.</summary>
    Running,

    /// <summary>The job that has it is waiting.</summary>
    Queued,

    /// <summary>It is not done, and no job has it: its job failed, was killed or was never accepted.</summary>
    Failed,
}

/// <summary>One shard of a run on a cluster.</summary>
/// <param name="Run">The branch's subfolder, or empty without branches.</param>
/// <param name="Shard">The shard's index.</param>
/// <param name="State">Where it stands.</param>
/// <param name="Log">The log of the last task that was given it, if there is one.</param>
public sealed record ShardStatus(string Run, int Shard, JobState State, string? Log);

/// <summary>How far a run on a cluster has come.</summary>
/// <param name="Shards">Every shard of every branch.</param>
/// <param name="Merge">The job that writes tables and reports. Once it is done, the run has finished.</param>
/// <param name="MergeLog">The last merge job's log, if there is one.</param>
public sealed record ClusterStatus(IReadOnlyList<ShardStatus> Shards, JobState Merge, string? MergeLog)
{
    /// <summary>How many shards are in a state.</summary>
    public int Count(JobState state) => Shards.Count(shard => shard.State == state);
}

/// <summary>What was sent to Slurm or, in a dry run, would be.</summary>
/// <param name="Shards">The shards sent.</param>
/// <param name="Tasks">The array's size.</param>
/// <param name="ArrayJob">The array's job id, or null if none was submitted.</param>
/// <param name="MergeJob">The merge's job id, or null if none was submitted.</param>
/// <param name="Scripts">The batch scripts. There are none when nothing was missing.</param>
public sealed record ClusterSubmission(int Shards, int Tasks, string? ArrayJob, string? MergeJob, IReadOnlyList<string> Scripts);
