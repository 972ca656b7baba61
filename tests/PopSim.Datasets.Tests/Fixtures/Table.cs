using Apache.Arrow;

namespace PopSim.Datasets.Tests;

/// <summary>A dataset as text, which is easy to compare.</summary>
internal sealed class Table
{
    private readonly Dictionary<string, int> positions = [];

    public Table(IEnumerable<RecordBatch> batches, Func<NoiseReport>? report = null)
    {
        foreach (var batch in batches)
        {
            Types = [.. batch.Schema.FieldsList.Select(field => $"{field.Name}: {field.DataType.Name}")];
            positions = batch.Schema.FieldsList.Index().ToDictionary(field => field.Item.Name, field => field.Index);
            var columns = batch.Arrays.Select(array => new ArrowCells(array)).ToArray();
            for (var row = 0; row < batch.Length; row++)
            {
                Rows.Add(new(positions, System.Array.ConvertAll(columns, cells => cells.Entry(row) is >= 0 and var entry ? cells.Text(entry) : null)));
            }
        }

        Report = report?.Invoke() ?? NoiseReport.Empty;
    }

    public List<Row> Rows { get; } = [];

    public IEnumerable<string> Columns => positions.Keys;

    public IReadOnlyList<string> Types { get; } = [];

    public NoiseReport Report { get; }

    public IEnumerable<string> Lines => Rows.Select(row => row.ToString());

    public IEnumerable<string?> this[string column] => Rows.Select(row => row[column]);

    public static Table Read(string path)
    {
        using var file = new ArrowFile(path);
        return new(file.Read(file.Columns));
    }

    /// <summary>The true and the noised value of each cell that was present, matched by record id.</summary>
    public List<(string True, string? Noised)> Against(Table clean, string column)
    {
        var truth = clean.Rows.ToDictionary(row => row["record_id"]!, row => row[column]);
        return [.. Rows.Select(row => (True: truth.GetValueOrDefault(row["record_id"]!)!, row[column])).Where(cell => cell.True is not null)];
    }

    internal sealed class Row(Dictionary<string, int> positions, string?[] cells)
    {
        public string? this[string column] => cells[positions[column]];

        public override string ToString() => string.Join('|', cells);
    }
}
