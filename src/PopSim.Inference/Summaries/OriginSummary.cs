using PopSim.Engine;

namespace PopSim.Inference;

/// <summary>Everything that is reported about one origin, computed from its draws.</summary>
internal sealed class OriginSummary
{
    public OriginSummary(OriginData origin, MigrationModel model, OriginDraws fit, MigrationFitSettings settings, CancellationToken cancellation)
    {
        (Origin, Model, Diagnostics, Convergence) = (origin, model, fit.Diagnostics, fit.Convergence);
        EntryYearShare = settings.EntryYearShare;
        var parameters = model.Parameters;
        QuantityNames = Quantities.Names(parameters);
        QuantityDraws = [.. fit.Draws.Select(draw => Quantities.Of(parameters, draw))];
        Stocks = [.. model.Years.Select(survey => new StockSummary(survey, settings.EntryYearShare))];

        var cohorts = model.NewCohorts();
        var surveys = new SurveyModel(cohorts, parameters.Cohorts);
        var scratch = new double[parameters.Cohorts * StockTable.Ages];
        var forecastKey = Keys.Combine(Keys.Of("migration forecast"), settings.Seed);
        var flows = new List<Flows>();
        foreach (var draw in fit.Draws)
        {
            cancellation.ThrowIfCancellationRequested();
            cohorts.Update(draw);
            foreach (var stock in Stocks)
            {
                stock.Add(draw, cohorts, surveys, scratch);
            }

            var key = Keys.Combine(forecastKey, flows.Count);
            flows.Add(Flows.Of(cohorts, Math.Exp(draw[parameters.ArrivalSteps.LogScale]), settings.Forecast, key, key ^ Keys.Of(origin.Name)));
        }

        FlowDraws = flows;
        Arrivals = SumOver([this], draw => draw.Arrivals, parameters.LastSurveyYear);
        TableMisfit = Quantity(Array.IndexOf(QuantityNames, Quantities.TableMisfit)).Mean;
        HoldOut = [.. Stocks.Where(stock => settings.HoldOut.Contains(stock.Year) && stock.Survey.Observations.Length > 0)
            .Select(stock => HeldOutSurvey.Of(stock, Diagnostics.DesignEffect, TableMisfit))];
    }

    public OriginData Origin { get; }

    public MigrationModel Model { get; }

    public FitDiagnostics Diagnostics { get; }

    public string[] QuantityNames { get; }

    /// <summary>By draw, then quantity.</summary>
    public double[][] QuantityDraws { get; }

    /// <summary>By quantity. Empty for a quick fit.</summary>
    public Convergence[] Convergence { get; }

    public double EntryYearShare { get; }

    public double TableMisfit { get; }

    public IReadOnlyList<Flows> FlowDraws { get; }

    public IReadOnlyList<YearEstimate> Arrivals { get; }

    public IReadOnlyList<StockSummary> Stocks { get; }

    public IReadOnlyList<HeldOutSurvey> HoldOut { get; }

    /// <summary>The origins whose sum is everyone: the one that is everyone already, if there is one.</summary>
    public static IReadOnlyList<OriginSummary> Whole(IReadOnlyList<OriginSummary> origins) =>
        origins.FirstOrDefault(summary => OriginGroups.IsEveryone(summary.Origin.Name)) is { } everyone ? [everyone] : origins;

    /// <summary>The arrivals of each region, and then of everyone, up to the last survey that all its origins have.</summary>
    public static IEnumerable<(string Name, YearEstimate[] Arrivals)> ByRegion(IReadOnlyList<OriginSummary> origins) =>
        origins.Where(summary => !OriginGroups.IsEveryone(summary.Origin.Name)).GroupBy(summary => summary.Origin.Region).OrderBy(region => region.Key)
            .Select(region => (Name: region.Key.Name(), Members: (IReadOnlyList<OriginSummary>)[.. region]))
            .Append((Name: TableColumns.Everyone, Members: Whole(origins)))
            .Select(group =>
                (group.Name, SumOver(group.Members, draw => draw.Arrivals, group.Members.Min(member => member.Model.Parameters.LastSurveyYear))));

    /// <summary>A flow summed over origins draw by draw, for each year from 1950.</summary>
    public static YearEstimate[] SumOver(IReadOnlyList<OriginSummary> origins, Func<Flows, double[]> flow, int lastYear) =>
    [
        .. Enumerable.Range(0, lastYear - Flows.FirstYear + 1).Select(index => Interval.Of(
            origins[0].FlowDraws.Select((_, draw) => origins.Sum(origin => flow(origin.FlowDraws[draw])[index]))).In(Flows.FirstYear + index)),
    ];

    public Interval Quantity(int index) => Interval.Of(QuantityDraws.Select(draw => draw[index]));
}
