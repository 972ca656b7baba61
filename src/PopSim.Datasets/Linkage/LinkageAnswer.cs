using System.Runtime.InteropServices;
using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>A linker's answer, with records numbered as in the truth: either pairs or clusters.</summary>
/// <param name="Pairs">Distinct pairs, each with its lower record first, or null for an answer of clusters.</param>
/// <param name="HasScores">Whether the pairs' scores mean anything.</param>
/// <param name="Clusters">For an answer of clusters, the first record of each record's cluster.</param>
internal sealed record LinkageAnswer(IReadOnlyList<ScoredPair>? Pairs, bool HasScores, int[]? Clusters)
{
    // Ours first, then Splink's and other common spellings.
    private static readonly string[] LeftNames = ["left_id", "record_id_l", "unique_id_l", "record_id_left", "record_id_1", "id_l", "id1"];
    private static readonly string[] RightNames = ["right_id", "record_id_r", "unique_id_r", "record_id_right", "record_id_2", "id_r", "id2"];
    private static readonly string[] ScoreNames = ["score", "match_probability", "match_weight", "probability"];
    private static readonly string[] RecordNames = ["record_id", "unique_id"];
    private static readonly string[] ClusterNames = ["cluster_id", "cluster"];

    public static LinkageAnswer Read(string path, LinkageTruth truth, CancellationToken cancellation)
    {
        using var table = TableReader.Open(path, [.. LeftNames, .. RecordNames]);
        if ((table.Find(LeftNames), table.Find(RightNames)) is ( >= 0 and var left, >= 0 and var right))
        {
            return ReadPairs(table, left, right, truth, cancellation);
        }

        return (table.Find(RecordNames), table.Find(ClusterNames)) is ( >= 0 and var record, >= 0 and var cluster)
            ? ReadClusters(table, record, cluster, truth, cancellation)
            : throw new InputException($"{path}: an answer needs the columns left_id and right_id (and optionally score), or record_id and cluster_id. "
                + $"It has: {string.Join(", ", table.Columns.Take(20).Select(YamlScalar.Shorten))}.");
    }

    private static LinkageAnswer ReadPairs(TableReader table, int left, int right, LinkageTruth truth, CancellationToken cancellation)
    {
        var scoreColumn = table.Find(ScoreNames);
        var scores = new Dictionary<(int First, int Second), double>();
        while (table.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            var (one, other) = (Record(table, left, truth), Record(table, right, truth));
            var score = scoreColumn < 0 ? 0
                : table.Real(scoreColumn) is { } number && double.IsFinite(number) ? number
                : throw table.Error(scoreColumn, "is not a score. Give every pair a finite number, or remove the column.");
            if (one != other)
            {
                ref var best = ref CollectionsMarshal.GetValueRefOrAddDefault(scores, (Math.Min(one, other), Math.Max(one, other)), out var seen);
                best = seen ? Math.Max(best, score) : score;
            }
        }

        return new([.. scores.Select(pair => new ScoredPair(pair.Key.First, pair.Key.Second, pair.Value))], scoreColumn >= 0, null);
    }

    private static LinkageAnswer ReadClusters(
        TableReader table, int recordColumn, int clusterColumn, LinkageTruth truth, CancellationToken cancellation)
    {
        var names = new string?[truth.Count];
        while (table.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            var (record, name) = (Record(table, recordColumn, truth), table.Text(clusterColumn));
            names[record] = names[record] is null || names[record] == name
                ? name
                : throw table.Error(recordColumn, "is in two clusters. List each record once.");
        }

        // A record with no cluster stands alone.
        var firstRecords = new Dictionary<string, int>();
        return new(null, false, [.. names.Select((name, record) => name is null || firstRecords.TryAdd(name, record) ? record : firstRecords[name])]);
    }

    private static int Record(TableReader table, int column, LinkageTruth truth) =>
        (table.Integer(column) is { } id ? truth.Find(id) : null)
        ?? throw table.Error(column, "is not a record_id in the truth. Check that the answer is for these files, and that no program rounded the ids.");
}

internal readonly record struct ScoredPair(int First, int Second, double Score);
