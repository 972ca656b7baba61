using Apache.Arrow;
using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>Reads a user's table row by row: Parquet or Arrow by its extension, and otherwise delimited text.</summary>
internal abstract class TableReader : IDisposable
{
    public abstract IReadOnlyList<string> Columns { get; }

    /// <param name="path">The file.</param>
    /// <param name="expected">Column names, any of which marks the header of a text file.</param>
    public static TableReader Open(string path, params string[] expected) =>
        DatasetFormats.Find(path) is DatasetFormat.Parquet or DatasetFormat.Arrow
            ? new Columnar(new(path))
            : new Delimited(DelimitedFile.Open(path, expected));

    /// <summary>The first of these columns that the table has, in any letter case, or -1. Find all columns before reading a row.</summary>
    public abstract int Find(params ReadOnlySpan<string> names);

    public abstract bool Read();

    /// <summary>A cell as text, or null when it is missing.</summary>
    public abstract string? Text(int column);

    /// <summary>A cell's whole number, or null when it holds anything else.</summary>
    public abstract long? Integer(int column);

    /// <summary>A cell's number, or null when it holds anything else.</summary>
    public abstract double? Real(int column);

    /// <summary>An error about a cell. The problem follows its value.</summary>
    public abstract InputException Error(int column, string problem);

    public abstract void Dispose();

    private sealed class Delimited(DelimitedFile file) : TableReader
    {
        public override IReadOnlyList<string> Columns => file.Columns;

        public override int Find(params ReadOnlySpan<string> names) => file.Find(names);

        public override bool Read() => file.Read();

        public override string? Text(int column) => file.IsMissing(column) ? null : file.Text(column);

        public override long? Integer(int column) => file.TryLong(column, out var value) ? value : null;

        public override double? Real(int column) => file.TryDouble(column, out var value) ? value : null;

        public override InputException Error(int column, string problem) => file.Error(column, problem);

        public override void Dispose() => file.Dispose();
    }

    private sealed class Columnar(ArrowFile file) : TableReader
    {
        private readonly List<string> used = [];
        private IEnumerator<RecordBatch>? batches;
        private ArrowCells[] cells = [];
        private int row = -1;
        private int rowsInBatch;
        private long rowsRead;

        public override IReadOnlyList<string> Columns => file.Columns;

        public override int Find(params ReadOnlySpan<string> names)
        {
            foreach (var name in names)
            {
                if (Columns.FirstOrDefault(column => column.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } found)
                {
                    used.Add(found);
                    return used.Count - 1;
                }
            }

            return -1;
        }

        public override bool Read()
        {
            batches ??= file.Read(used).GetEnumerator();
            for (row++; row >= rowsInBatch; row = 0)
            {
                if (!batches.MoveNext())
                {
                    return false;
                }

                (cells, rowsInBatch) =
                    ([.. used.Select(name => new ArrowCells(batches.Current.Column(name, StringComparer.Ordinal)))], batches.Current.Length);
            }

            rowsRead++;
            return true;
        }

        public override string? Text(int column) => cells[column].Entry(row) is >= 0 and var entry ? cells[column].Text(entry) : null;

        public override long? Integer(int column) => cells[column].Entry(row) is >= 0 and var entry ? cells[column].Integer(entry) : null;

        public override double? Real(int column) => cells[column].Entry(row) is >= 0 and var entry ? cells[column].Real(entry) : null;

        public override InputException Error(int column, string problem) =>
            new($"{file.Path}, row {rowsRead}, column {used[column]}: '{YamlScalar.Shorten(Text(column) ?? "")}' {problem}");

        public override void Dispose()
        {
            batches?.Dispose();
            file.Dispose();
        }
    }
}
