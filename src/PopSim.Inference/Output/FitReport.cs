using System.Globalization;
using PopSim.Engine;

namespace PopSim.Inference;

/// <summary>The report page of a fit.</summary>
internal static class FitReport
{
    public static void Write(MigrationFit fit, IReadOnlyList<OriginSummary> origins)
    {
        var regions = OriginSummary.ByRegion(origins).ToList();
        var latest = regions[^1].Arrivals[^1];
        var page = new HtmlPage("Migration inferred from surveys").Figures(
            ("Origins", Number(origins.Count, "N0")),
            ("Fits with warnings", Number(fit.Origins.Count(origin => !origin.Trusted), "N0")),
            ($"Arrivals in {latest.Year}", Scale.Short(latest.Mean, percent: false, digits: 3)),
            ("95% interval", $"{Scale.Short(latest.Lower, percent: false, digits: 3)} to {Scale.Short(latest.Upper, percent: false, digits: 3)}"));
        AddList(page, "Do not trust these results yet", fit.Warnings);
        AddList(page, "Notes", fit.Notes);

        page.Section("All origins")
            .Paragraph("Lines are posterior means and bands are 95% intervals. The totals for a simulation continue past the last survey as a forecast.")
            .Charts(FitCharts.Totals(OriginSummary.Whole(origins)))
            .Table(["Origin", "Year", "True population", "95% interval", "Raw survey", "R-hat", "Effective draws", "Divergences"],
                origins.Select(Overview));
        if (origins.Count > 1)
        {
            page.Section("Arrivals by region")
                .Charts(regions.Select(region => Chart.Lines(region.Name, [FitCharts.Band("Arrivals", region.Arrivals)], FitCharts.ByYear)));
        }

        if (origins.Any(origin => origin.HoldOut.Count > 0))
        {
            page.Section("Held-out surveys")
                .Paragraph("A residual is the survey's count less the prediction, over the survey's standard error. "
                    + "The predictive figure divides by the model's error as well. Both are near 1 for a model that predicts well.")
                .Table(
                    ["Origin", "Year", "Cells", "Residual mean", "Residual SD", "Predictive", "Empty cells", "Predicted empty"],
                    fit.Origins.SelectMany(origin => origin.HoldOut.Select(score => HoldOutRow(origin.Origin, score))));
        }

        foreach (var origin in origins)
        {
            page.Section(origin.Origin.Name).Charts(FitCharts.Of(origin));
        }

        page.Paragraph("The model follows Menzies (2025), Populations 1(1), 3.").Save(fit.ReportPath);
    }

    private static void AddList(HtmlPage page, string heading, IReadOnlyList<string> items)
    {
        if (items.Count > 0)
        {
            page.Section(heading).Add(Markup.Of($"<ul>{items.Select(item => Markup.Of($"<li>{item}</li>"))}</ul>"));
        }
    }

    private static string[] Overview(OriginSummary origin)
    {
        var (stock, fit) = (origin.Stocks[^1], origin.Diagnostics);
        var (year, mean, lower, upper) = stock.TrueTotal;
        return
        [
            origin.Origin.Name, Number(year, "0"), Number(mean, "N0"), $"{Number(lower, "N0")} to {Number(upper, "N0")}", Number(stock.RawTotal, "N0"),
            Number(fit.ArrivalsRHat, "F3"), Number(fit.ArrivalsEffectiveSampleSize, "N0"), Number(fit.Divergences, "N0"),
        ];
    }

    private static string[] HoldOutRow(string origin, HoldOutScore score) =>
    [
        origin, Number(score.Year, "0"), Number(score.Cells, "N0"), Number(score.ResidualMean, "F2"), Number(score.ResidualDeviation, "F2"),
        Number(score.PredictiveDeviation, "F2"), Number(score.EmptyShare, "0.0%"), Number(score.PredictedEmptyShare, "0.0%"),
    ];

    private static string Number(double? value, string format) => value?.ToString(format, CultureInfo.InvariantCulture) ?? "";
}
