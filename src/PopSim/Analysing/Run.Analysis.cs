using PopSim.Analysis;
using PopSim.Datasets;
using PopSim.Engine;

namespace PopSim;

// This part covers what a run says: its tables, checks and lives.
public sealed partial class Run
{
    /// <summary>The run's tables, merged over its shards.</summary>
    public TableSet Tables => field ??= RunResults.Load(Files, CancellationToken.None).Tables;

    /// <summary>The ids of the people that the spec tracked.</summary>
    public IReadOnlyList<long> TrackedSimulants => field ??=
        [.. Enumerable.Range(0, Files.Record.ShardCount).SelectMany(shard => RunResults.Lives(Files, shard)).Select(life => life.SimulantId)];

    /// <summary>Checks the run, and writes its tables, validation.json and report.html again.</summary>
    /// <exception cref="InputException">A shard's result or the run's artifact is missing.</exception>
    public ValidationResult Validate(IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default) =>
        RunAnalysis.Write(Files, Files.OpenArtifact(), progress, cancellationToken);

    /// <summary>The other run's tables minus this one's, with paired standard errors.</summary>
    /// <exception cref="InputException">The runs have no table in common.</exception>
    public Comparison CompareWith(Run other) => new(Tables, other.Tables);

    /// <summary>One person's life and records. Unless the spec tracked them, their shard is simulated again.</summary>
    /// <param name="simulantId">An id from any of the run's datasets.</param>
    /// <param name="change">An event to force or prevent. The result is then a clone, and the run itself is not changed.</param>
    /// <param name="progress">Told how far the shard has come.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InputException">The run has nobody with that id, or the change is not possible.</exception>
    public Biography Biography(
        long simulantId, LifeChange? change = null, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        var (replay, end) = (new LifeReplay(this, simulantId, progress, cancellationToken), Files.Record.End);
        var clone = change is null ? null : replay.Simulate(change);
        var life = Array.Find(RunResults.Lives(Files, replay.Shard), tracked => tracked.SimulantId == simulantId) ?? replay.Simulate(change: null);
        return clone is null
            ? new(life, end, RecordFinder.Find(Files, simulantId, replay.Shard, cancellationToken))
            : new(clone, end, []) { Change = change, Original = new(life, end, []) };
    }

    /// <summary>The tables of a run's folder, or those of a branch's seeds pooled when the path is like sweep/branch_001.</summary>
    internal static TableSet TablesAt(string path)
    {
        var (parent, name) = (Path.GetDirectoryName(Path.GetFullPath(path)), Path.GetFileName(path));
        string[] seeds = !Path.Exists(path) && Directory.Exists(parent) && name.StartsWith("branch_", StringComparison.Ordinal)
            ? [.. Directory.GetDirectories(parent, $"{name}_seed_*").Where(RunFolder.Holds).Order(StringComparer.Ordinal)]
            : [];
        return seeds.Length == 0 ? Open(path).Tables : TableSet.Pool(seeds.Select(seed => Open(seed).Tables));
    }
}
