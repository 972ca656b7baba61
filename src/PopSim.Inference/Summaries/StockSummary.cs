namespace PopSim.Inference;

/// <summary>The ways to slice one year's population.</summary>
internal enum Margin
{
    YearsSinceEntry,
    AgeAtEntry,
    Age,
}

/// <summary>The posterior of one year's population by years since entry and age, with its margins and its total.</summary>
internal sealed class StockTable(int durations)
{
    public const int Ages = Lattice.TopAge + 1;

    private readonly List<double> totals = [];
    private readonly Moments[] margins = [new(durations), new(Ages), new(Ages)];

    /// <summary>By <see cref="Index"/>.</summary>
    public Moments Cells { get; } = new(durations * Ages);

    public Interval Total => Interval.Of(totals);

    public Moments this[Margin margin] => margins[(int)margin];

    public static int Index(int duration, int age) => (duration * Ages) + age;

    /// <summary>The youngest coded age that is possible so many years after entry.</summary>
    public static int Youngest(int duration) => Math.Min(duration, Lattice.TopAge);

    /// <summary>Sums cells laid out by <see cref="Index"/> along each <see cref="Margin"/>.</summary>
    public static double[][] Margins(ReadOnlySpan<double> cells)
    {
        double[] byDuration = new double[cells.Length / Ages], byAgeAtEntry = new double[Ages], byAge = new double[Ages];
        for (var duration = 0; duration < byDuration.Length; duration++)
        {
            var row = cells.Slice(Index(duration, 0), Ages);
            byDuration[duration] = Simd.Sum(row);
            Simd.AddScaled(byAge, 1, row);
            Simd.AddScaled(byAgeAtEntry, 1, row[Youngest(duration)..]);
        }

        return [byDuration, byAgeAtEntry, byAge];
    }

    public void Add(ReadOnlySpan<double> cells)
    {
        Cells.Add(cells);
        var sums = Margins(cells);
        totals.Add(Simd.Sum(sums[0]));
        for (var i = 0; i < margins.Length; i++)
        {
            margins[i].Add(sums[i]);
        }
    }
}

/// <summary>One year's population as it truly was and as the survey is expected to report it.</summary>
internal sealed class StockSummary(SurveyCounts survey, double entryYearShare)
{
    public SurveyCounts Survey => survey;

    public int Year => survey.Design.Year;

    public int Durations => survey.Design.Seen.Length;

    public StockTable True { get; } = new(survey.Design.Seen.Length);

    public StockTable Surveyed { get; } = new(survey.Design.Seen.Length);

    /// <summary>The expected value of each of the survey's <see cref="SurveyCounts.Bands"/>.</summary>
    public Moments Bands { get; } = new(survey.Bands.Length);

    public YearEstimate TrueTotal => True.Total.In(Year);

    /// <summary>The survey's own total, or null if there was no survey or its published bands overlap or leave cohorts out.</summary>
    public double? RawTotal => survey.HasTallies || BandsTile() ? survey.Observations.Sum(row => row.Population) : null;

    /// <summary>The weighted counts by <see cref="StockTable.Index"/>, if the survey has full detail.</summary>
    public double[]? RawCells() => survey.FullDetail is { } tallies
        ? [.. Enumerable.Range(0, Durations * StockTable.Ages).Select(i => tallies[i % StockTable.Ages, i / StockTable.Ages])]
        : null;

    /// <summary>Adds a draw, to which the cohorts have been updated.</summary>
    public void Add(double[] values, CohortModel cohorts, SurveyModel surveys, Span<double> scratch)
    {
        var cells = scratch[..(Durations * StockTable.Ages)];
        Span<double> byAge = stackalloc double[Lattice.Ages];
        for (var duration = 0; duration < Durations; duration++)
        {
            byAge.Clear();
            cohorts.Stock(Year, duration, duration == 0 ? entryYearShare : 1, byAge.AsLanes());
            byAge[Lattice.TopAge] = Simd.Sum(byAge[Lattice.TopAge..]);
            byAge[..StockTable.Ages].CopyTo(cells[StockTable.Index(duration, 0)..]);
        }

        True.Add(cells);
        var expected = surveys.Expected(survey.Design, values, byAge: true);
        for (var age = 0; age < StockTable.Ages; age++)
        {
            for (var duration = 0; duration < Durations; duration++)
            {
                cells[StockTable.Index(duration, age)] = expected[age, duration];
            }
        }

        Surveyed.Add(cells);
        Bands.Add([.. survey.Bands.Select(band => survey.Sum(expected, band.Cell))]);
    }

    private bool BandsTile()
    {
        var cells = survey.Bands.Select(band => band.Cell).ToList();
        var entryYears = cells.SelectMany(cell => Enumerable.Range(cell.EntryFrom, cell.EntryTo - cell.EntryFrom + 1)).Distinct().Count();
        return entryYears == Durations && !cells.Where((cell, i) => !cell.IsSingle && cells.Skip(i + 1).Any(cell.Overlaps)).Any();
    }
}
