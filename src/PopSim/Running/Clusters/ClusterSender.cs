using System.Text;
using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim;

/// <summary>Sends shards as one job array, with a merge job that waits for it.</summary>
internal sealed class ClusterSender
{
    // Shards take seconds, and schedulers handle a few hundred longer tasks better than thousands of short ones.
    private const int UsualMostTasks = 256;
    private const int NameDigits = 8;

    private readonly string output;
    private readonly Slurm slurm;
    private readonly ClusterOptions options;
    private ClusterRecord record;

    /// <exception cref="InputException">An option is wrong, or there is no Slurm.</exception>
    public ClusterSender(string folder, ClusterOptions asked, Slurm slurm)
    {
        (output, this.slurm) = (Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)), slurm);
        var earlier = ClusterRecord.Find(output);
        options = asked.Over(earlier?.Options);
        BatchScripts.Check(options);
        if (!options.DryRun)
        {
            slurm.Require();
        }

        var jobName = earlier?.JobName ?? $"popsim-{Checksums.Of(Encoding.UTF8.GetBytes(output))[..NameDigits]}";
        record = new(ClusterRecord.CurrentFormat, jobName, earlier?.Runs ?? [], options, earlier?.Submissions ?? []);
        Survey = new ClusterSurvey(output, record, slurm);
    }

    public ClusterSurvey Survey { get; }

    /// <summary>Refuses work that the disk, or the memory asked for, cannot hold.</summary>
    public void Admit(Workload workload)
    {
        var problems = Resources.DiskProblems(workload, output, Resources.FreeDisk(output));
        var needed = workload.On(1).MemoryBytes;

        // To Slurm, no memory means all of a node's.
        if (options.Memory is { } memory && BatchScripts.MemoryBytes(memory) is > 0 and var given && given < needed)
        {
            problems.Add($"--memory is {memory}, but a task needs about {Amounts.Bytes(needed)}. Ask for more, or use a smaller population.shard_size.");
        }

        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }
    }

    /// <summary>Starts the record afresh for a set of runs. No earlier job may still be in the queue.</summary>
    public void Track(IReadOnlyList<string> runs) => record = record with { Runs = runs, Submissions = [] };

    /// <param name="shards">The shards that are neither done nor in the queue. With none, only the merge is sent.</param>
    /// <param name="shard">What one of them needs.</param>
    /// <param name="note">Told if the array had to be made smaller.</param>
    public ClusterSubmission Send(IReadOnlyList<ClusterShard> shards, RunEstimate shard, Action<string>? note)
    {
        var submission = new Submission(shards, ShardsPerTask(shards.Count, note), null, null);
        var number = record.Submissions.Count;
        var scripts = new BatchScripts(output, record.JobName, number, options, shard);
        string[] array = shards.Count > 0 ? [scripts.Array(submission)] : [];
        if (options.DryRun)
        {
            return new(shards.Count, submission.TaskCount, null, null, [.. array, scripts.Merge(Dependency(shards.Count > 0 ? "ARRAY_JOB_ID" : null))]);
        }

        // Tasks read their shards from the record, so it is written before they can start.
        Remember(number, submission);
        if (Survey.Merge is { } outdated)
        {
            slurm.Cancel(outdated.Job);
        }

        if (array is [var script])
        {
            Remember(number, submission = submission with { ArrayJob = Submit($"shards-{number}.sh", script, scripts.Arguments("shards-%A_%a.log")) });
        }

        var merge = scripts.Merge(Dependency(submission.ArrayJob));
        Remember(number, submission = submission with { MergeJob = Submit($"merge-{number}.sh", merge, scripts.Arguments("merge-%j.log")) });
        return new(shards.Count, submission.TaskCount, submission.ArrayJob, submission.MergeJob, [.. array, merge]);
    }

    private int ShardsPerTask(int shards, Action<string>? note)
    {
        var wanted = options.ShardsPerTask ?? Math.Max(1, (int)Math.Ceiling((double)shards / UsualMostTasks));
        var limit = slurm.ArrayLimit();
        var least = (int)Math.Ceiling((double)shards / limit);
        if (least > wanted)
        {
            note?.Invoke($"An array may have {Amounts.Count(limit, "task")} on this cluster, so each task takes {Amounts.Count(least, "shard")}.");
        }

        return Math.Max(wanted, least);
    }

    /// <summary>An earlier array has lost a task, or nothing would be sent now, so the merge asks only that it has ended.</summary>
    private string? Dependency(string? array)
    {
        var conditions = Survey.Arrays.Select(job => $"afterany:{job}").Concat(array is null ? [] : [$"afterok:{array}"]).ToList();
        return conditions.Count == 0 ? null : string.Join(',', conditions);
    }

    private void Remember(int number, Submission submission)
    {
        record = record with { Submissions = [.. record.Submissions.Take(number), submission] };
        record.Save(output);
    }

    private string Submit(string fileName, string script, IEnumerable<string> arguments)
    {
        var path = Path.Combine(ClusterRecord.FolderIn(output), fileName);
        AtomicFile.WriteText(path, script);
        try
        {
            return slurm.Submit(path, arguments);
        }
        catch (PopSimException error) when (error is not InputException)
        {
            throw new PopSimException(
                $"{error.Message}\nSend it again, with other options if need be, by 'popsim cluster resume {BatchScripts.Quote(output)}'.", error);
        }
    }
}
