using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Adds the rows of zeros that people leave out of a table, and checks that shares add up.</summary>
internal static class TableCompletion
{
    private const double ShareTolerance = 0.02;

    public static ArtifactTable Complete(ArtifactTable table, string path) => table.Name switch
    {
        // A lookup takes its nearest band, so without these an infant would give birth at the rate of a 15-year-old.
        "fertility" or "parity_fertility" => ZeroAtOtherAges(table, above: true),
        "marriage" or "divorce" or "employment" => ZeroAtOtherAges(table, above: false),
        "join_relationships" => Distribution(table, "relationship", "share", path),
        "state_flows" => Distribution(table, "destination_state", "probability", path),
        _ => table,
    };

    private static ArtifactTable ZeroAtOtherAges(ArtifactTable table, bool above)
    {
        if (!table.Has("age_start"))
        {
            return table;
        }

        var (starts, ends) = (table.Ints("age_start"), table.Ints("age_end"));
        var (youngest, oldest) = (starts.Min(), ends.Max());
        var rows = Enumerable.Range(0, table.RowCount);
        var before = rows.Where(row => youngest > 0 && starts[row] == youngest).Select(row => (row, Ages(0, youngest)));
        var after = rows.Where(row => above && oldest < SourceCells.OldestAge && ends[row] == oldest)
            .Select(row => (row, Ages(oldest, SourceCells.OldestAge)));
        return WithZeros(table, [.. before, .. after]);
    }

    private static Dictionary<string, int> Ages(int start, int end) => new() { ["age_start"] = start, ["age_end"] = end };

    /// <summary>Within each group of the other columns, outcomes without a row get 0, and the shares must sum to 1.</summary>
    private static ArtifactTable Distribution(ArtifactTable table, string outcome, string value, string path)
    {
        var outcomes = table.Has(outcome)
            ? table.Ints(outcome)
            : throw new InputException($"{path}: the table '{table.Name}' needs a column '{outcome}'. Add it.");
        var shares = table.Doubles(value);
        var keys = table.Columns.Where(column => column.Name != outcome && column.Name != value).ToList();
        var zeros = new List<(int, Dictionary<string, int>)>();
        foreach (var group in Enumerable.Range(0, table.RowCount).GroupBy(row => string.Join('\n', keys.Select(column => column.Values.GetValue(row)))))
        {
            if (group.Sum(row => shares[row]) is var total && Math.Abs(total - 1) > ShareTolerance)
            {
                throw new InputException(FormattableString.Invariant(
                    $"{path}, row {group.First() + 1} below the header: this group's shares sum to {total:0.###}. Make them sum to 1."));
            }

            var absent = Enumerable.Range(0, TableAxes.KnownLabels(outcome)!.Count).Except(group.Select(row => outcomes[row]));
            zeros.AddRange(absent.Select(code => (group.First(), new Dictionary<string, int> { [outcome] = code })));
        }

        return WithZeros(table, zeros);
    }

    /// <summary>Appends copies of rows, with every value 0 and some axes changed.</summary>
    private static ArtifactTable WithZeros(ArtifactTable table, List<(int Row, Dictionary<string, int> Changes)> copies) => new(table.Name,
    [
        .. table.Columns.Select(column => (column.Name, column.Values switch
        {
            double[] values => (double[])[.. values, .. new double[copies.Count]],
            int[] codes => (int[])[.. codes, .. copies.Select(copy => copy.Changes.GetValueOrDefault(column.Name, codes[copy.Row]))],
            var texts => (Array)(string[])[.. (string[])texts, .. copies.Select(copy => ((string[])texts)[copy.Row])],
        })),
    ]);
}
