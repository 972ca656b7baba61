using System.Runtime.CompilerServices;

namespace PopSim.Engine;

/// <summary>Where a tally's amounts come from.</summary>
internal enum Source
{
    Count,
    Sum,
    Events,
    Days,
}

/// <summary>What a tally adds up. A count with a column counts the rows that have a value in it.</summary>
internal sealed record TallyKind(Source Source)
{
    public Milestone? Event { get; init; }

    public Trait? Column { get; init; }
}

/// <summary>One running total for each period, cell and random group. Every measure is worked out from tallies.</summary>
internal sealed class Tally
{
    private readonly Periods periods;
    private readonly Classifier[] yearFilters;
    private readonly SortedDictionary<int, double[]> slices = [];
    private readonly SortedDictionary<int, int> dates = [];

    // The slice of each year met so far. An empty one marks a year that is left out.
    private double[]?[] ofYear = [];

    public Tally(TallyKind kind, Periods periods, Classifier[] dimensions, Classifier[] conditions)
    {
        (Kind, this.periods, yearFilters) = (kind, periods, Array.FindAll(conditions, IsYear));
        var terms = conditions.Where(condition => !IsYear(condition)).Select(condition => new Term(condition, 0)).ToList();
        Size = 1;
        foreach (var dimension in Enumerable.Reverse(dimensions))
        {
            terms.Add(new(dimension, (int)Size));
            Size *= dimension.Count;
        }

        Terms = [.. terms];
    }

    /// <summary>A tally without dimensions of its own, whose owner numbers the cells.</summary>
    public Tally(Periods periods, int cells)
        : this(new(Source.Events), periods, [], []) => Size = cells;

    public TallyKind Kind { get; }

    /// <summary>Filters first, then dimensions.</summary>
    public Term[] Terms { get; }

    /// <summary>Cells in a slice. It is a double because a bad declaration may ask for any number.</summary>
    public double Size { get; }

    /// <summary>Whether it has only its table's filter and dimensions.</summary>
    public bool IsPlain { get; init; }

    /// <summary>Random groups in each cell. Set before anything is added.</summary>
    public int Groups { get; set; }

    public static bool IsYear(Classifier classifier) => classifier.Variable.Trait.Name == Variables.Year;

    /// <summary>A row's cell, or a negative number if it is in none.</summary>
    public static int CellOf(ReadOnlySpan<Term> terms, int row, Day day)
    {
        var cell = 0;
        for (var i = 0; i < terms.Length && cell >= 0; i++)
        {
            cell += terms[i].Offset(terms[i].Classifier.Of(row, day));
        }

        return cell;
    }

    /// <summary>The totals that a year adds to, at cell x <see cref="Groups"/> + group. Empty if the year is left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double[] Of(int year) =>
        year - periods.FirstYear is var index && (uint)index < ofYear.Length && ofYear[index] is { } slice ? slice : Open(year);

    /// <summary>Notes that a count was taken. A period with several holds their mean.</summary>
    public void CountTaken(int year) => dates[periods.SliceOf(year)] = dates.GetValueOrDefault(periods.SliceOf(year)) + 1;

    public Totals ToTotals(int lastYear)
    {
        var (count, length) = (periods.Count(lastYear), (int)Size * Groups);
        var values = new double[count * length];
        foreach (var (slice, totals) in slices.Where(slice => slice.Key < count))
        {
            totals.CopyTo(values, slice * length);
        }

        int[] taken = Kind.Source is Source.Count or Source.Sum ? [.. Enumerable.Range(0, count).Select(slice => dates.GetValueOrDefault(slice))] : [];
        return new(Kind.Source, values, taken);
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(slices.Count);
        foreach (var (slice, totals) in slices)
        {
            writer.Write(slice);
            writer.Write(dates.GetValueOrDefault(slice));
            writer.WriteArray<double>(totals);
        }
    }

    public void Load(BinaryReader reader)
    {
        for (var remaining = reader.ReadInt32(); remaining > 0; remaining--)
        {
            var slice = reader.ReadInt32();
            dates[slice] = reader.ReadInt32();
            slices[slice] = reader.ReadArray<double>();
        }
    }

    private double[] Open(int year)
    {
        var (index, slice) = (year - periods.FirstYear, periods.SliceOf(year));
        if (index >= ofYear.Length)
        {
            Array.Resize(ref ofYear, (2 * index) + 8);
        }

        if (slice < 0 || !Array.TrueForAll(yearFilters, filter => filter.OfWhole(year) >= 0))
        {
            return ofYear[index] = [];
        }

        return ofYear[index] = slices.TryGetValue(slice, out var totals) ? totals : slices[slice] = new double[(int)Size * Groups];
    }
}

/// <summary>One classifier's part in a cell's number.</summary>
internal readonly record struct Term(Classifier Classifier, int Stride)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Offset(int found) => found < 0 ? Classifier.Outside : found * Stride;
}
