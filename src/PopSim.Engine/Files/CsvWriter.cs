using System.Buffers;
using System.Globalization;

namespace PopSim.Engine;

/// <summary>Writes CSV that is the same in every culture, and whose text a spreadsheet never takes for a formula.</summary>
internal sealed class CsvWriter(TextWriter writer)
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");
    private bool rowStarted;

    /// <summary>Writes a UTF-8 file that appears only when whole.</summary>
    public static void Write(string path, Action<CsvWriter> write) => AtomicFile.Create(path, partial =>
    {
        using var writer = new StreamWriter(partial);
        write(new CsvWriter(writer));
    });

    /// <summary>A text as it stands in a cell: quoted where needed, and behind an apostrophe if it would start a formula.</summary>
    public static string Escape(string text)
    {
        var guarded = StartsFormula(text) ? "'" + text : text;
        return guarded.AsSpan().ContainsAny(NeedQuotes) ? $"\"{guarded.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : guarded;
    }

    /// <summary>Removes the apostrophe that <see cref="Escape"/> adds.</summary>
    public static ReadOnlySpan<char> Unguard(ReadOnlySpan<char> cell) => cell is ['\'', .. var text] && StartsFormula(text) ? text : cell;

    public CsvWriter Text(string? text) => Cell(Escape(text ?? ""));

    public CsvWriter Number(long? value) => Cell(value?.ToString(CultureInfo.InvariantCulture));

    /// <summary>Writes a number, by default with the fewest digits that read back exactly. One that is not finite is blank.</summary>
    public CsvWriter Number(double? value, string? format = null) =>
        Cell(value is { } number && double.IsFinite(number) ? number.ToString(format, CultureInfo.InvariantCulture) : null);

    public CsvWriter Blank() => Cell(null);

    public void EndRow()
    {
        writer.Write('\n');
        rowStarted = false;
    }

    /// <summary>Writes text cells and ends the row.</summary>
    public void Row(params IEnumerable<string?> cells)
    {
        foreach (var cell in cells)
        {
            Text(cell);
        }

        EndRow();
    }

    // Apostrophes already in front are looked through, so that guarding can always be undone.
    private static bool StartsFormula(ReadOnlySpan<char> text) =>
        text.TrimStart("' ") is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] and var rest
        && !(double.TryParse(rest, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number));

    private CsvWriter Cell(string? cell)
    {
        if (rowStarted)
        {
            writer.Write(',');
        }

        writer.Write(cell);
        rowStarted = true;
        return this;
    }
}
