using System.Buffers.Text;
using Apache.Arrow;
using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>One column of a pseudopeople source file, checked and converted to the cells of our schema.</summary>
internal sealed class SourceColumn
{
    /// <summary>An id such as <c>12_345</c> becomes 12 x 10^10 + 345.</summary>
    private const long IdsPerShard = 10_000_000_000;

    private readonly string path;
    private readonly DatasetColumn definition;
    private readonly bool isDate;
    private ArrowCells cells = null!;
    private long rowsBefore;

    public SourceColumn(ArrowFile file, DatasetColumn definition)
    {
        (path, this.definition) = (file.Path, definition);
        isDate = definition.Kind == ColumnKind.Timestamp || definition.Format.IsDate();
        if (!file.Columns.Contains(Name))
        {
            throw new InputException($"{path}: there is no column '{Name}'. A source holds un-noised files with pseudopeople's helper columns; "
                + "a run's folder is a source too, but its datasets folder is not.");
        }
    }

    public string Name => definition.Name;

    /// <summary>Whether a column is read: those that pseudopeople needs must be there, and ours are taken if they are.</summary>
    public static bool IsWanted(DatasetColumn column, ArrowFile file, DatasetSchema dataset) => column switch
    {
        { Name: "record_id" } => false,
        { Name: "client_id" or "family_id" or "event_id" } => file.Columns.Contains(column.Name),
        { Role: ColumnRole.Helper } => file.Columns.Contains(column.Name) || dataset.Columns.Any(other => other.HousemateColumn == column.Name),
        _ => true,
    };

    public void MoveTo(RecordBatch batch, long rowsBeforeBatch) =>
        (cells, rowsBefore) = (new(batch.Column(Name, StringComparer.Ordinal)), rowsBeforeBatch);

    public long Required(int row) => cells.Entry(row) is >= 0 and var entry
        ? Number(row, entry)
        : throw new InputException($"{path}, row {rowsBefore + row + 1}: {Name} is missing. Every row needs one.");

    public int Year(int row) => Required(row) is var value && isDate ? new Day((int)value).Year
        : value is >= 1 and <= 9999 ? (int)value
        : throw Error(row, "a year");

    /// <summary>Copies some rows of the batch to consecutive rows of a block.</summary>
    public void CopyTo(RecordColumn target, ReadOnlySpan<int> rows, int firstRow)
    {
        // Each entry of a dictionary is converted once. This holds 1 + the row that got it.
        var converted = new int[cells.DictionarySize];
        var keepsText = definition.Kind == ColumnKind.Text && cells.HoldsText && !isDate && Name is not ("age" or "wages");
        for (var i = 0; i < rows.Length; i++)
        {
            var (entry, row) = (cells.Entry(rows[i]), firstRow + i);
            if (entry < 0)
            {
                continue;
            }

            if (converted.Length > 0 && converted[entry] > 0)
            {
                target.Copy(converted[entry] - 1, row);
                continue;
            }

            if (keepsText)
            {
                target.Set(row, System.Text.Unicode.Utf8.IsValid(cells.Utf8(entry)) ? cells.Utf8(entry) : throw Error(rows[i], "UTF-8 text"));
            }
            else
            {
                target.Set(row, Number(rows[i], entry));
            }

            if (converted.Length > 0)
            {
                converted[entry] = row + 1;
            }
        }
    }

    private static long? ShardId(ReadOnlySpan<byte> text) =>
        Utf8Parser.TryParse(text, out uint shard, out var length) && shard < RecordIds.Limit / IdsPerShard && text[length..] is [(byte)'_', .. var rest]
        && Utf8Parser.TryParse(rest, out ulong number, out length) && length == rest.Length && number < IdsPerShard
            ? (shard * IdsPerShard) + (long)number
            : null;

    private long Number(int row, int entry) => definition switch
    {
        _ when isDate => cells.Date(entry)?.Number ?? throw Error(row, "a date or a timestamp"),
        { Kind: ColumnKind.Category } => definition.CodeOf(cells.Text(entry)) ?? throw Error(row, $"one of: {string.Join(", ", definition.Options)}"),
        _ => ((cells.HoldsText && definition.Kind == ColumnKind.Integer ? ShardId(cells.Utf8(entry)) : null) ?? cells.Integer(entry))
            is > -RecordIds.Limit and < RecordIds.Limit and var number
            ? number
            : throw Error(row, definition.Kind == ColumnKind.Integer ? "a whole number of up to 15 digits, or an id such as 0_123" : "a whole number"),
    };

    private InputException Error(int row, string expected) =>
        new($"{path}, row {rowsBefore + row + 1}, column {Name}: '{YamlScalar.Shorten(cells.Text(cells.Entry(row)))}' must be {expected}.");
}
