using MathNet.Numerics.Statistics;

namespace PopSim.Inference;

/// <summary>A posterior mean with its 95% interval.</summary>
internal readonly record struct Interval(double Mean, double Lower, double Upper)
{
    private const double NormalQuantile = 1.959964;

    public static Interval Of(IEnumerable<double> draws)
    {
        double[] sorted = [.. draws.Order()];
        return new(sorted.Average(), SortedArrayStatistics.Quantile(sorted, 0.025), SortedArrayStatistics.Quantile(sorted, 0.975));
    }

    /// <summary>From the lognormal with this mean and variance, which spares keeping every draw of every cell.</summary>
    public static Interval Of(double mean, double variance)
    {
        var logVariance = mean > 1e-100 ? Math.Log(1 + (variance / (mean * mean))) : 0;
        var (median, spread) = (mean * Math.Exp(-logVariance / 2), Math.Exp(NormalQuantile * Math.Sqrt(logVariance)));
        return new(mean, median / spread, median * spread);
    }

    /// <summary>From a normal cut off at zero, for what a survey may find.</summary>
    public static Interval Predicted(double mean, double variance) =>
        new(mean, Math.Max(0, mean - (NormalQuantile * Math.Sqrt(variance))), mean + (NormalQuantile * Math.Sqrt(variance)));

    public YearEstimate In(int year) => new(year, Mean, Lower, Upper);
}
