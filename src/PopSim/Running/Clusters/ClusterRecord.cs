using System.Text.Json.Serialization;
using PopSim.Datasets;
using PopSim.Engine;

namespace PopSim;

/// <summary>One shard of one run.</summary>
/// <param name="Run">Its place in <see cref="ClusterRecord.Runs"/>.</param>
/// <param name="Shard">The shard's index.</param>
internal readonly record struct ClusterShard(int Run, int Shard);

/// <summary>One job array with its merge job.</summary>
/// <param name="Shards">What the array was given, in order.</param>
/// <param name="ShardsPerTask">Task N takes the Nth stretch of this length.</param>
/// <param name="ArrayJob">Slurm's job id, or null if no array was accepted.</param>
/// <param name="MergeJob">Slurm's job id, or null if no merge was accepted.</param>
internal sealed record Submission(IReadOnlyList<ClusterShard> Shards, int ShardsPerTask, string? ArrayJob, string? MergeJob)
{
    [JsonIgnore]
    public int TaskCount => (int)Math.Ceiling((double)Shards.Count / ShardsPerTask);
}

/// <summary>The contents of cluster/cluster.json: what has been sent to Slurm for an output folder.</summary>
/// <param name="FormatVersion">The format of this file.</param>
/// <param name="JobName">Begins the names of this folder's jobs, and no other's.</param>
/// <param name="Runs">The runs' subfolders. A run without branches has one, the empty name.</param>
/// <param name="Options">As last submitted.</param>
/// <param name="Submissions">Oldest first.</param>
internal sealed partial record ClusterRecord(
    int FormatVersion, string JobName, IReadOnlyList<string> Runs, ClusterOptions Options, IReadOnlyList<Submission> Submissions)
{
    public const int CurrentFormat = 1;

    private static readonly Json Files = new(RunJson.CreateOptions());

    public static string FolderIn(string output) => Path.Combine(output, "cluster");

    public static string PathIn(string output) => Path.Combine(FolderIn(output), "cluster.json");

    public static ClusterRecord? Find(string output) => File.Exists(PathIn(output)) ? Read(output) : null;

    public static ClusterRecord Read(string output)
    {
        var path = PathIn(output);
        if (!File.Exists(path))
        {
            throw new InputException(
                $"{output} was never sent to a cluster: it has no cluster/cluster.json. Name the folder given to 'popsim cluster submit'.");
        }

        var record = RunJson.Read(path, Files.ClusterRecord, CurrentFormat);
        var sound = record.Runs.Count > 0 && record.Runs.All(name => name?.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_') == true)
            && record.JobName.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-')
            && record.Submissions.All(sent => sent is { ShardsPerTask: > 0 } && sent.Shards.All(item => item.Run >= 0 && item.Run < record.Runs.Count));
        return sound ? record : throw RunJson.Damaged(path, "its names or numbers are not those of a submission");
    }

    public void Save(string output) => RunJson.Write(PathIn(output), this, Files.ClusterRecord);

    [JsonSerializable(typeof(ClusterRecord))]
    private sealed partial class Json : JsonSerializerContext;
}
