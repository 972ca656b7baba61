using PopSim.Engine;

namespace PopSim.Inference;

/// <summary>The report's charts, which set the model beside the raw surveys.</summary>
internal static class FitCharts
{
    /// <summary>With more entry periods than this, a chart for each would bury the rest.</summary>
    private const int MostPeriods = 6;

    public static ChartOptions ByYear { get; } = new() { XLabel = "Year", FromZero = true };

    public static Series Band(string name, IReadOnlyList<YearEstimate> years) =>
        Band(name, [.. years.Select(year => (double)year.Year)], [.. years.Select(year => new Interval(year.Mean, year.Lower, year.Upper))]);

    public static Markup Totals(IReadOnlyList<OriginSummary> whole)
    {
        var lastYear = Flows.FirstYear + whole[0].FlowDraws[0].Arrivals.Length - 1;
        return Chart.Lines("Arrivals and foreign-born emigrants, fitted and then forecast", [
            Band("Arrivals", OriginSummary.SumOver(whole, flows => flows.Arrivals, lastYear)),
            Band("Emigrants", OriginSummary.SumOver(whole, flows => flows.Emigrants, lastYear)),
        ], ByYear);
    }

    public static IEnumerable<Markup> Of(OriginSummary origin)
    {
        var stocks = origin.Stocks;
        var rawArrivals = stocks.Where(stock => stock.Survey.FullDetail is not null).Select(stock => ((double)stock.Year,
            stock.Survey.Observations.Where(row => row.Cell.EntryFrom == stock.Year).Sum(row => row.Population) / origin.EntryYearShare));
        yield return Chart.Lines("Arrivals", [Band("Model", origin.Arrivals), .. Points("Raw survey, scaled to a whole year", rawArrivals)], ByYear);
        yield return Chart.Lines("Population", [
            Band("True", [.. stocks.Select(stock => stock.TrueTotal)]),
            Band("As surveyed", [.. stocks.Select(stock => stock.Surveyed.Total.In(stock.Year))]),
            .. Points("Raw survey", stocks.Where(stock => stock.RawTotal is not null).Select(stock => ((double)stock.Year, stock.RawTotal!.Value))),
        ], new() { XLabel = "Year" });

        var heldOut = origin.HoldOut.Count > 0;
        var focus = heldOut ? stocks.First(stock => stock.Year == origin.HoldOut[^1].Score.Year) : stocks[^1];
        var when = heldOut ? $"{focus.Year}, held out" : $"{focus.Year}";
        foreach (var chart in focus.RawCells() is { } raw ? Detail(focus, raw, when, origin.Diagnostics.DesignEffect) : Periods(stocks))
        {
            yield return chart;
        }
    }

    private static IEnumerable<Markup> Detail(StockSummary stock, double[] raw, string when, double designEffect)
    {
        var rawMargins = StockTable.Margins(raw);
        foreach (var (margin, label) in new[] { (Margin.YearsSinceEntry, "Year of entry"), (Margin.AgeAtEntry, "Age at entry"), (Margin.Age, "Age") })
        {
            var surveyed = stock.Surveyed[margin];
            var places = Enumerable.Range(0, surveyed.Count).OrderBy(i => margin == Margin.YearsSinceEntry ? -i : i).ToArray();
            double[] x = [.. places.Select(i => margin == Margin.YearsSinceEntry ? stock.Year - i : i)];
            var samplingVariance = stock.Survey.Weights.VariancePerPerson * designEffect;
            yield return Chart.Lines($"By {label.ToLowerInvariant()} ({when})", [
                Band("Predicted survey", x,
                    [.. places.Select(i => Interval.Predicted(surveyed.Mean(i), surveyed.Variance(i) + (samplingVariance * surveyed.Mean(i))))]),
                new("True", x, [.. places.Select(stock.True[margin].Mean)]),
                .. Points("Raw survey", x.Zip(places, (at, i) => (at, rawMargins[(int)margin][i]))),
            ], ByYear with { XLabel = label });
        }

        yield return Heatmap.Of($"Raw survey ({when})", raw, raw.Max());
        yield return Heatmap.Of($"Modelled survey ({when})", [.. raw.Select((_, i) => stock.Surveyed.Cells.Mean(i))], raw.Max());
    }

    /// <summary>Each entry period's count through the surveys. A period that is still open grows with each one.</summary>
    private static IEnumerable<Markup> Periods(IReadOnlyList<StockSummary> stocks)
    {
        var periods = stocks.SelectMany(stock => stock.Survey.Bands.Select((band, i) => (stock.Year, Band: band, Expected: stock.Bands.Mean(i))))
            .GroupBy(row => (From: row.Band.Cell.EntryFrom, To: row.Band.Cell.EntryTo == row.Year ? null : (int?)row.Band.Cell.EntryTo))
            .OrderByDescending(period => period.Key.From).Take(MostPeriods);
        foreach (var period in periods)
        {
            var (from, to) = period.Key;
            var years = period.GroupBy(row => (double)row.Year).ToList();
            var title = to is null ? $"Entered since {from}" : from == Lattice.FirstEntryYear ? $"Entered by {to}" : $"Entered {from} to {to}";
            yield return Chart.Lines(title, [
                new("Modelled survey", [.. years.Select(year => year.Key)], [.. years.Select(year => year.Sum(row => row.Expected))]),
                .. Points("Survey", years.Select(year => (year.Key, year.Sum(row => row.Band.Population)))),
            ], new() { XLabel = "Survey year" });
        }
    }

    private static Series Band(string name, double[] x, Interval[] y) =>
        new(name, x, [.. y.Select(point => point.Mean)]) { Low = [.. y.Select(point => point.Lower)], High = [.. y.Select(point => point.Upper)] };

    /// <summary>One series, or none if there are no points.</summary>
    private static Series[] Points(string name, IEnumerable<(double X, double Y)> points) =>
        points.ToList() is [_, ..] all ? [new(name, [.. all.Select(point => point.X)], [.. all.Select(point => point.Y)]) { Points = true }] : [];
}
