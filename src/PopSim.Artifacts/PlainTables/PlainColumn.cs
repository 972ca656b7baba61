using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Collects one column of a user's table, or one pair of band columns, in the form that an artifact stores.</summary>
internal abstract class PlainColumn
{
    public abstract void Read(DelimitedFile file);

    public abstract IEnumerable<(string Name, Array Values)> Finish();
}

/// <summary>A rate, a share or an amount.</summary>
internal sealed class ValueColumn(string name, int column) : PlainColumn
{
    /// <summary>An event a week. More is nearly always a rate per thousand.</summary>
    private const double HighestRate = 50;

    private readonly List<double> values = [];

    public override void Read(DelimitedFile file)
    {
        var value = file.Amount(column);
        if (value > HighestRate && name.EndsWith("rate", StringComparison.Ordinal))
        {
            throw file.Error(column, "is too high for a rate per person-year. Divide a rate per 1,000 by 1,000.");
        }

        var isShare = name.EndsWith("share", StringComparison.Ordinal) || name == "probability";
        values.Add(isShare && value > 1 ? throw file.Error(column, "is more than 1. Divide a percentage by 100.") : value);
    }

    public override IEnumerable<(string Name, Array Values)> Finish() => [(name, values.ToArray())];
}

/// <summary>A category that PopSim knows, stored as its codes.</summary>
internal sealed class CodeColumn(string name, int column, Func<DelimitedFile, int, int> read) : PlainColumn
{
    private readonly List<int> codes = [];

    public override void Read(DelimitedFile file) => codes.Add(read(file, column));

    public override IEnumerable<(string Name, Array Values)> Finish() => [(name, codes.ToArray())];
}

/// <summary>Any other category. It is stored as whole numbers if every cell is one, and otherwise as text.</summary>
internal sealed class CategoryColumn(string name, int column) : PlainColumn
{
    private readonly List<string> texts = [];
    private readonly List<int> numbers = [];

    public override void Read(DelimitedFile file)
    {
        texts.Add(file.Word(column));
        if (file.TryLong(column, out var number) && number == (int)number)
        {
            numbers.Add((int)number);
        }
        else if (file.TryDouble(column, out _))
        {
            throw file.Error(column, "is a measurement, but PopSim reads this column as a category. "
                + "Remove the column, or name it as a value of the table.");
        }
    }

    public override IEnumerable<(string Name, Array Values)> Finish() => [(name, numbers.Count == texts.Count ? numbers.ToArray() : texts.ToArray())];
}

/// <summary>
/// Bands, from a column of starts and one of ends, or from a single column. There a cell is a range such as 15-19, or a start
/// such as 15 or 85+, and the band then runs to the next start.
/// </summary>
internal sealed class BandColumns(string name, int startColumn, int endColumn) : PlainColumn
{
    private const int Farthest = 50_000;

    private readonly List<(int Start, int? End)> bands = [];
    private bool lastIsOpen;

    public override void Read(DelimitedFile file)
    {
        if (endColumn >= 0)
        {
            bands.Add((file.Within(startColumn, -Farthest, Farthest), file.Within(endColumn, -Farthest, Farthest)));
            return;
        }

        var text = file.Span(startColumn);
        lastIsOpen |= text.EndsWith('+');
        text = text.TrimEnd('+');
        var dash = text.IndexOfAny('-', '–');
        if (!CellNumbers.TryLong(dash < 0 ? text : text[..dash].Trim(), out var first) || !CellNumbers.TryLong(text[(dash + 1)..].Trim(), out var last)
            || first > last || last > Farthest)
        {
            throw file.Error(startColumn, "is not a whole number, or a range such as 15-19 or 85+. Correct the cell.");
        }

        bands.Add(((int)first, dash < 0 ? null : (int)last + 1));
    }

    public override IEnumerable<(string Name, Array Values)> Finish()
    {
        // The last band is as wide as the one before it, unless it is marked as open.
        int[] starts = [.. bands.Select(band => band.Start).Distinct().Order()];
        var lastWidth = starts is [.., var before, var last] ? last - before : 1;
        var lastEnd = lastIsOpen ? Math.Max(SourceCells.OldestAge, starts[^1]) + 1 : starts[^1] + lastWidth;
        int EndOf(int start) => Array.BinarySearch(starts, start) + 1 is var next && next < starts.Length ? starts[next] : lastEnd;

        return
        [
            (name + TableAxes.StartSuffix, bands.Select(band => band.Start).ToArray()),
            (name + TableAxes.EndSuffix, bands.Select(band => band.End ?? EndOf(band.Start)).ToArray()),
        ];
    }
}
