using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace PopSim.Inference;

/// <summary>Rank-normalised split R-hat and bulk effective sample size of one quantity (Vehtari and others 2021).</summary>
internal readonly record struct Convergence(double RHat, double EffectiveSampleSize)
{
    /// <summary>Stands for an R-hat that is infinite because a chain never moved.</summary>
    private const double WorstRHat = 99;

    public static Convergence Of(IReadOnlyList<double[]> chains)
    {
        var half = chains[0].Length / 2;
        double[] all = [.. chains.SelectMany(chain => chain[..half].Concat(chain[^half..]))];
        var median = all.Median();
        var bulk = NormalScores(all).Chunk(half).ToArray();
        var tails = NormalScores([.. all.Select(value => Math.Abs(value - median))]).Chunk(half).ToArray();
        var rHat = Math.Max(SplitRHat(bulk), SplitRHat(tails));
        return rHat < WorstRHat ? new(rHat, SampleSize(bulk)) : new(WorstRHat, chains.Count);
    }

    private static double[] NormalScores(double[] values) =>
        [.. values.Ranks().Select(rank => Normal.InvCDF(0, 1, (rank - 0.375) / (values.Length + 0.25)))];

    private static (double Within, double Pooled) Variances(double[][] chains)
    {
        var within = chains.Average(ArrayStatistics.Variance);
        return (within, (within * (chains[0].Length - 1) / chains[0].Length) + chains.Select(ArrayStatistics.Mean).Variance());
    }

    private static double SplitRHat(double[][] chains)
    {
        var (within, pooled) = Variances(chains);
        return Math.Sqrt(pooled / within);
    }

    /// <summary>Sums autocorrelations in pairs while they are positive and falling (Geyer's initial monotone sequence).</summary>
    private static double SampleSize(double[][] chains)
    {
        var (within, pooled) = Variances(chains);
        var length = chains[0].Length;
        var means = chains.Select(ArrayStatistics.Mean).ToArray();
        var centred = chains.Select((chain, i) => chain.Select(value => value - means[i]).ToArray()).ToArray();
        var (time, pair) = (-1.0, double.MaxValue);
        for (var lag = 0; lag + 1 < length; lag += 2)
        {
            pair = Math.Min(pair, Correlation(lag) + Correlation(lag + 1));
            if (pair <= 0)
            {
                break;
            }

            time += 2 * pair;
        }

        var count = chains.Length * length;
        return count / Math.Max(time, 1 / Math.Log10(count));

        double Correlation(int lag) => 1 - ((within - centred.Average(chain => Simd.Dot(chain.AsSpan(lag), chain) / length)) / pooled);
    }
}
