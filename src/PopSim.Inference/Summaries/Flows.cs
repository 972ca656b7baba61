using PopSim.Engine;

namespace PopSim.Inference;

/// <summary>One draw's arrivals and emigrants in each year from 1950, continued past the last survey.</summary>
internal sealed record Flows(double[] Arrivals, double[] Emigrants)
{
    public const int FirstYear = Lattice.FirstEntryYear + 1;

    /// <summary>Continues the draw to which the cohorts have been updated.</summary>
    /// <param name="cohorts">The fitted years.</param>
    /// <param name="stepDeviation">The standard deviation of the draw's random walk.</param>
    /// <param name="settings">Its <c>Until</c> is not before the last survey.</param>
    /// <param name="sharedKey">The key of the shocks that all origins share in this draw.</param>
    /// <param name="ownKey">The key of this origin's own shocks.</param>
    public static Flows Of(CohortModel cohorts, double stepDeviation, MigrationForecastSettings settings, ulong sharedKey, ulong ownKey)
    {
        var fitted = cohorts.Sizes[1..];
        var arrivals = new List<double>(fitted);
        var level = fitted.TakeLast(settings.LevelYears).Average();
        var (departure, shocks, variance) = (Math.Log(fitted[^1] / level), 0.0, 0.0);
        var (deviation, persistence) = (stepDeviation * settings.Volatility, settings.Persistence);
        for (var year = FirstYear + fitted.Length; year <= settings.Until; year++)
        {
            var shock = (Math.Sqrt(settings.Correlation) * new Draws(Keys.Combine(sharedKey, year)).Normal())
                + (Math.Sqrt(1 - settings.Correlation) * new Draws(Keys.Combine(ownKey, year)).Normal());
            departure *= persistence;
            shocks = (persistence * shocks) + (deviation * shock);
            variance = (persistence * persistence * variance) + (deviation * deviation);

            // Half the variance is taken off so that shocks widen the forecast without raising its mean.
            arrivals.Add(level * Math.Exp(departure + shocks - (variance / 2)));
        }

        return new([.. arrivals], CountEmigrants(cohorts, arrivals));
    }

    /// <summary>Steps the cohorts through the years. After the last survey, ages at entry and death rates stay as they were then.</summary>
    private static double[] CountEmigrants(CohortModel cohorts, List<double> arrivals)
    {
        const int Settled = EmigrationCurve.YearsToSettle;
        var (curve, lastCohort) = (cohorts.Emigration, cohorts.Sizes.Length - 1);
        double[] rates = [.. Enumerable.Range(0, Settled + 1).Select(curve.Rate)];
        double[] staying = [.. rates.Select((_, duration) => curve.Staying(duration + 1) / curve.Staying(duration))];

        // Rows are years since entry, the last being that many or more. Row 0 holds the whole of a year's arrivals.
        double[][] stock = [.. rates.Select(_ => new double[Lattice.Ages])];
        var (emigrants, survival) = (new double[arrivals.Count + 1], new double[Lattice.Ages]);
        for (var cohort = 0; cohort < emigrants.Length; cohort++)
        {
            var size = cohort == 0 ? cohorts.Sizes[0] : arrivals[cohort - 1];
            Simd.AddScaled(stock[0], size * curve.Staying(0), cohorts.Ages.Shares.Row(Math.Min(cohort, lastCohort)));
            cohorts.YearlySurvival(Lattice.FirstEntryYear + Math.Min(cohort, lastCohort), survival);
            for (var duration = Settled; duration >= 0; duration--)
            {
                // Arrivals are here for half of their first year.
                emigrants[cohort] += Simd.Sum(stock[duration]) * rates[duration] * (duration == 0 ? 0.5 : 1);
                double[] from = stock[duration], to = stock[Math.Min(duration + 1, Settled)];
                from[^1] = 0;
                for (var age = Lattice.Ages - 2; age >= 0; age--)
                {
                    to[age + 1] += from[age] * survival[age] * staying[duration];
                    from[age] = 0;
                }
            }
        }

        return emigrants[1..];
    }
}
