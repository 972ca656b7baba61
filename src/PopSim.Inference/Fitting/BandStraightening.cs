namespace PopSim.Inference;

/// <summary>
/// A table with broad entry periods fixes the sum of a period's survivors and little else. In log arrivals that is a thin curved sheet,
/// which a sampler must follow in tiny steps and a normal approximation misses. This transform rescales each period's cohorts
/// so that the log of that sum is exactly linear in the sampler's coordinates. It is a shear, so it preserves volume.
/// </summary>
internal sealed class BandStraightening : ITransform
{
    private readonly Period[] periods;
    private readonly CohortModel cohorts;
    private readonly Matrix slopes;
    private readonly Matrix directions;
    private readonly double[] intercepts;
    private readonly double[] totals;
    private readonly double[] weights;
    private readonly double[] byAge = new double[Lattice.Ages];

    private BandStraightening(MigrationModel model, Period[] periods, double[] centre)
    {
        (this.periods, cohorts) = (periods, model.NewCohorts());
        (slopes, directions) = (new(periods.Length, centre.Length), new(periods.Length, centre.Length));
        (intercepts, totals, weights) = (new double[periods.Length], new double[periods.Length], new double[periods.Length]);
        for (var i = 0; i < periods.Length; i++)
        {
            var inPeriod = new double[model.Parameters.Cohorts];
            inPeriod.AsSpan(periods[i].First - Lattice.FirstEntryYear, periods[i].Last - periods[i].First + 1).Fill(1);
            model.Parameters.SetLogCohortSizes(inPeriod, directions.Row(i));

            var slope = new double[centre.Length];
            UpdateTotals(centre);
            GatherLogTotalGradient(i, 1);
            cohorts.AddGradient(slope);
            slope.CopyTo(slopes.Row(i));
            intercepts[i] = Math.Log(totals[i]) - Simd.Dot(slope, centre);
        }
    }

    /// <summary>Null when some survey gives single entry years throughout, since nothing then needs straightening.</summary>
    public static BandStraightening? For(MigrationModel model, double[] centre)
    {
        if (model.HasSingleEntryYears)
        {
            return null;
        }

        int[] edges = [.. model.Fitted.SelectMany(survey => survey.Observations)
            .SelectMany(row => new[] { row.Cell.EntryFrom, row.Cell.EntryTo + 1 }).Distinct().Order()];
        var periods = edges.Zip(edges[1..], (first, end) =>
        {
            var years = model.Fitted.Select(survey => survey.Design.Year).Where(year => year >= end - 1).ToArray();
            return new Period(first, end - 1, years[years.Length / 2]);
        });
        return new(model, [.. periods], centre);
    }

    public double Forward(double[] point)
    {
        UpdateTotals(point);
        for (var i = 0; i < periods.Length; i++)
        {
            weights[i] = intercepts[i] + Simd.Dot(slopes.Row(i), point) - Math.Log(totals[i]);
        }

        directions.AddRows(point, weights);
        return 0;
    }

    public void Backward(double[] gradient)
    {
        Array.Clear(weights);
        directions.AddProducts(weights, gradient);
        slopes.AddRows(gradient, weights);
        for (var i = 0; i < periods.Length; i++)
        {
            GatherLogTotalGradient(i, -weights[i]);
        }

        cohorts.AddGradient(gradient);
    }

    private void UpdateTotals(double[] point)
    {
        cohorts.Update(point);
        for (var i = 0; i < periods.Length; i++)
        {
            var (first, last, year) = periods[i];
            totals[i] = 0;
            for (var duration = year - last; duration <= year - first; duration++)
            {
                cohorts.Stock(year, duration, 1, byAge.AsSpan().AsLanes());
                totals[i] += Simd.Sum(byAge.AsSpan(duration / Simd.Width * Simd.Width));
            }
        }
    }

    private void GatherLogTotalGradient(int period, double weight)
    {
        var (first, last, year) = periods[period];
        Array.Fill(byAge, weight / totals[period]);
        for (var duration = year - last; duration <= year - first; duration++)
        {
            cohorts.GatherStockGradient(year, duration, 1, byAge.AsSpan().AsLanes());
        }
    }

    /// <summary>Entry years that no table separates, and the survey at which their survivors are summed.</summary>
    private readonly record struct Period(int First, int Last, int SurveyYear);
}
