using PopSim.Datasets;

namespace PopSim;

/// <summary>Sets a folder's submissions against Slurm's queue.</summary>
internal sealed class ClusterSurvey
{
    private readonly string output;
    private readonly ClusterRecord record;
    private readonly Dictionary<ClusterShard, (string Job, int Task)> lastTasks = [];
    private readonly Dictionary<ClusterShard, JobState> inQueue = [];

    /// <summary>Make this before looking at the shards' files, or one that finishes in between would seem to have failed.</summary>
    public ClusterSurvey(string output, ClusterRecord record, Slurm slurm)
    {
        (this.output, this.record) = (output, record);
        var queue = record.Submissions.Count == 0 ? [] : slurm.Queue([BatchScripts.ArrayName(record.JobName), BatchScripts.MergeName(record.JobName)]);
        var tasks = queue.ToLookup(job => (job.Job, job.Task));
        foreach (var submission in record.Submissions.Where(submission => submission.ArrayJob is not null))
        {
            foreach (var (index, shard) in submission.Shards.Index())
            {
                var task = lastTasks[shard] = (submission.ArrayJob!, index / submission.ShardsPerTask);
                if (tasks[task].FirstOrDefault() is { } queued)
                {
                    inQueue[shard] = queued.Running ? JobState.Running : JobState.Queued;
                }
            }
        }

        Arrays = [.. queue.Select(job => job.Job).Intersect(record.Submissions.Select(submission => submission.ArrayJob).OfType<string>())];
        Merge = queue.LastOrDefault(job => record.Submissions.Any(submission => submission.MergeJob == job.Job));
    }

    /// <summary>The arrays that still have a task waiting or running.</summary>
    public IReadOnlyList<string> Arrays { get; }

    /// <summary>The merge job that is waiting or running, if any.</summary>
    public QueuedJob? Merge { get; }

    public bool IsInQueue(ClusterShard shard) => inQueue.ContainsKey(shard);

    public ClusterStatus Status()
    {
        var runs = record.Runs.Select(name => RunFolder.OpenAny(Path.Combine(output, name))).ToList();
        List<ShardStatus> shards =
        [
            .. from run in runs.Index()
               from shard in Enumerable.Range(0, run.Item.Record.ShardCount)
               let key = new ClusterShard(run.Index, shard)
               let state = run.Item.FinishedStamp(shard) is null ? inQueue.GetValueOrDefault(key, JobState.Failed) : JobState.Done
               select new ShardStatus(
                   record.Runs[run.Index], shard, state, lastTasks.TryGetValue(key, out var task) ? Log($"shards-{task.Job}_{task.Task}") : null),
        ];
        var finished = runs.TrueForAll(run => run.Record.Status == RunStatus.Finished) && shards.TrueForAll(shard => shard.State == JobState.Done);
        var merge = finished ? JobState.Done : Merge is null ? JobState.Failed : Merge.Running ? JobState.Running : JobState.Queued;
        return new(shards, merge, record.Submissions is [.., { MergeJob: { } job }] ? Log($"merge-{job}") : null);
    }

    private string? Log(string name) => Path.Combine(ClusterRecord.FolderIn(output), $"{name}.log") is var path && File.Exists(path) ? path : null;
}
