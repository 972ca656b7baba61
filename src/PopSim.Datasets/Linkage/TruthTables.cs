using static PopSim.Datasets.StandardColumns;

namespace PopSim.Datasets;

/// <summary>The two files that hold the answer to a linkage problem.</summary>
internal static class TruthTables
{
    public static DatasetColumn File { get; } = DatasetColumn.Category("file", "The file that holds the record.", ["left", "right"]);

    public static DatasetColumn Moved { get; } =
        new("moved", ColumnKind.Boolean, "Whether the person has no address in common between the files. "
            + "Null for someone in one file, or with no address in one.");

    public static DatasetSchema Pairs { get; } =
        new("true_pairs", [new("left_id", ColumnKind.Integer), new("right_id", ColumnKind.Integer)], isTruth: true);

    public static DatasetSchema Records { get; } =
        new("true_records", [RecordId, File, SimulantId, new(Age.Name, ColumnKind.Integer), Race, Moved], isTruth: true);

    /// <summary>Lists every pair of a left and a right record of one person, and marks who moved.</summary>
    public static void Fill(IReadOnlyList<TrueRecord> left, IReadOnlyList<TrueRecord> right, RecordBlock pairs, RecordBlock records)
    {
        var (leftOf, rightOf) = (left.ToLookup(record => record.Person), right.ToLookup(record => record.Person));
        foreach (var record in left)
        {
            foreach (var match in rightOf[record.Person])
            {
                var row = pairs.Add(0);
                pairs.Columns[0].Set(row, record.Id);
                pairs.Columns[1].Set(row, match.Id);
            }
        }

        foreach (var (record, file) in left.Select(record => (record, 0)).Concat(right.Select(record => (record, 1))))
        {
            var (before, after) = (Addresses(leftOf[record.Person]), Addresses(rightOf[record.Person]));
            long? moved = before.Count == 0 || after.Count == 0 ? null : before.Exists(after.Contains) ? 0 : 1;
            ReadOnlySpan<long?> cells = [record.Id, file, record.Person, record.Age, record.Race, moved];
            var row = records.Add(0);
            for (var i = 0; i < cells.Length; i++)
            {
                records.Columns[i].Set(row, cells[i] ?? RecordColumn.Null);
            }
        }
    }

    private static List<long> Addresses(IEnumerable<TrueRecord> records) => [.. records.Select(record => record.Address).OfType<long>()];
}

/// <summary>What is true of one record of a linkage problem.</summary>
internal readonly record struct TrueRecord(long Id, long Person, long? Age, long? Race, long? Address);
