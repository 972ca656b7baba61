using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Streams the rows of one PUMS table, whatever its container. Only the columns that are asked for are decoded.</summary>
internal abstract class PumsRows
{
    private static readonly string[] Documentation = [".pdf", ".md", ".htm", ".html", ".json"];

    /// <summary>The file, as messages name it.</summary>
    public abstract string Name { get; }

    /// <summary>The current row: a line of text, or a Parquet row counted from 1.</summary>
    public abstract long Row { get; }

    protected abstract IReadOnlyList<string> Columns { get; }

    /// <summary>Each table in some zip, gzip, CSV or Parquet files. One is closed when the next is asked for.</summary>
    public static IEnumerable<PumsRows> OpenAll(IEnumerable<string> paths)
    {
        foreach (var path in paths.Where(path => !IsDocumentation(path)))
        {
            if (ParquetPumsRows.IsParquet(path))
            {
                using var rows = new ParquetPumsRows(path);
                yield return rows;
                continue;
            }

            foreach (var (name, content) in InputFiles.Parts(path).Where(part => part.Name == path || !IsDocumentation(part.Name[(path.Length + 2)..^1])))
            {
                using var file = DelimitedFile.Open(content, name, "SERIALNO", "SPORDER", "PWGTP", "WGTP");
                yield return new TextRows(file);
            }
        }
    }

    /// <summary>The position of the first of these columns that the table has, in any letter case, or -1.</summary>
    public abstract int Find(params ReadOnlySpan<string> names);

    /// <summary>As <see cref="Find"/>, for a column that must be there.</summary>
    public int Column(params ReadOnlySpan<string> names) => Find(names) is >= 0 and var found ? found : throw new InputException(Lacks(names));

    /// <summary>Words the lack of a column.</summary>
    public string Lacks(params ReadOnlySpan<string> names) =>
        $"{Name}: the header has no column {string.Join(" or ", names)}. Use the file as the Census Bureau ships it, or add the column. "
        + $"It has {Columns.Count} columns, starting with {YamlScalar.Shorten(string.Join(", ", Columns.Take(12)))}";

    public abstract bool Read();

    /// <summary>A cell's text, valid until the next row is read.</summary>
    public abstract ReadOnlySpan<char> Span(int column);

    public int Int(int column) => Whole(column) ?? throw Error(column, "is missing, but every row needs a value. Correct the cell.");

    /// <summary>A whole number, or <paramref name="ifMissing"/> where the cell is blank or the column is -1.</summary>
    public int Int(int column, int ifMissing) => column < 0 ? ifMissing : Whole(column) ?? ifMissing;

    /// <summary>A number, or NaN where the cell is blank or the column is -1.</summary>
    public double Number(int column) => column < 0 ? double.NaN : Real(column);

    public InputException Error(int column, string problem) =>
        new($"{Name}, row {Row}, column {Columns[column]}: '{YamlScalar.Shorten(Span(column).ToString())}' {problem}");

    protected abstract double Real(int column);

    /// <summary>The Bureau's API writes "not applicable" as N, and its dictionaries as a run of b.</summary>
    protected static bool IsNotApplicable(ReadOnlySpan<char> text) => CellNumbers.IsMissing(text) || text is "N" or "N.A." || !text.ContainsAnyExcept('b');

    /// <summary>Parses the plain digits that nearly every cell holds, several times faster than the general parser.</summary>
    protected static bool TryDigits(ReadOnlySpan<char> text, out int value)
    {
        value = 0;
        foreach (var character in text)
        {
            if (!char.IsAsciiDigit(character))
            {
                return false;
            }

            value = (value * 10) + (character - '0');
        }

        return text.Length is > 0 and < 10;
    }

    private static bool IsDocumentation(string path) =>
        Documentation.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
        || Path.GetFileName(path).Contains("readme", StringComparison.OrdinalIgnoreCase)
        || Path.GetFileName(path).Contains("dictionary", StringComparison.OrdinalIgnoreCase);

    private int? Whole(int column)
    {
        var number = Real(column);
        return double.IsNaN(number) ? null
            : number == (int)number ? (int)number
            : throw Error(column, "is not a whole number in range. Correct the cell.");
    }

    private sealed class TextRows(DelimitedFile file) : PumsRows
    {
        public override string Name => file.Name;

        public override long Row => file.Row;

        protected override IReadOnlyList<string> Columns => file.Columns;

        public override int Find(params ReadOnlySpan<string> names) => file.Find(names);

        public override bool Read() => file.Read();

        public override ReadOnlySpan<char> Span(int column) => file.Span(column);

        protected override double Real(int column)
        {
            var text = file.Span(column);
            return TryDigits(text, out var value) ? value : IsNotApplicable(text) ? double.NaN : file.Double(column);
        }
    }
}
