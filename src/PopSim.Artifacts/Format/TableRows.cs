using System.Globalization;

namespace PopSim.Artifacts;

/// <summary>Collects a table row by row. A cell is an int, an enum (stored as its code), a double or a string.</summary>
internal sealed class TableRows(string name, params string[] columns)
{
    private readonly List<object[]> rows = [];

    public void Add(params object[] cells)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(cells.Length, columns.Length);
        rows.Add(cells);
    }

    public ArtifactTable ToTable() => new(name, [.. columns.Select((column, c) => (column, Column(c)))]);

    private Array Column(int c)
    {
        if (rows.Exists(row => row[c] is string))
        {
            return rows.Select(row => (string)row[c]).ToArray();
        }

        return rows.Exists(row => row[c] is double)
            ? rows.Select(row => Convert.ToDouble(row[c], CultureInfo.InvariantCulture)).ToArray()
            : rows.Select(row => Convert.ToInt32(row[c], CultureInfo.InvariantCulture)).ToArray();
    }
}
