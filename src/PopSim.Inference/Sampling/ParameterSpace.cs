namespace PopSim.Inference;

/// <summary>A run of neighbouring parameters.</summary>
internal readonly record struct Block(int Start, int Count)
{
    public Span<double> Of(double[] parameters) => parameters.AsSpan(Start, Count);
}

/// <summary>Parameters that are normal about zero, with a standard deviation whose logarithm is the parameter <paramref name="LogScale"/>.</summary>
internal sealed record Hierarchy(Block Members, int LogScale);

/// <summary>Lays out a model's unconstrained parameters and holds their normal priors.</summary>
internal sealed class ParameterSpace
{
    /// <summary>
    /// A scale's prior falls steeply beyond this many standard deviations above its centre.
    /// Data with sharp edges, such as a few exact ages, would otherwise drive it up until the model overflows.
    /// </summary>
    private const double ScaleLimit = 4;

    private const double SteepnessBeyondLimit = 100;

    private readonly List<double> means = [];
    private readonly List<double> precisions = [];
    private readonly List<Hierarchy> hierarchies = [];

    public int Count => means.Count;

    public IReadOnlyList<double> PriorMeans => means;

    public IReadOnlyList<Hierarchy> Hierarchies => hierarchies;

    public int Normal(double mean, double deviation) => Normals(1, mean, deviation).Start;

    /// <summary>Adds the logarithm of a positive quantity.</summary>
    public int LogNormal(double median, double logDeviation) => Normal(Math.Log(median), logDeviation);

    public Block Normals(int count, double mean, double deviation)
    {
        means.AddRange(Enumerable.Repeat(mean, count));
        precisions.AddRange(Enumerable.Repeat(1 / (deviation * deviation), count));
        return new(Count - count, count);
    }

    public Hierarchy Hierarchical(int count, double medianScale, double logDeviation)
    {
        hierarchies.Add(new(Normals(count, 0, double.PositiveInfinity), LogNormal(medianScale, logDeviation)));
        return hierarchies[^1];
    }

    /// <summary>The slope of a log scale's log prior, and minus its second derivative.</summary>
    public (double Slope, double Precision) LogScalePrior(int index, double value)
    {
        var excess = Excess(index, value);
        return (
            precisions[index] * (means[index] - value - (SteepnessBeyondLimit * excess)),
            precisions[index] * (excess > 0 ? 1 + SteepnessBeyondLimit : 1));
    }

    /// <summary>Returns the log prior and overwrites the gradient with its gradient.</summary>
    public double LogPrior(double[] parameters, double[] gradient)
    {
        var logPrior = 0.0;
        for (var i = 0; i < Count; i++)
        {
            gradient[i] = (means[i] - parameters[i]) * precisions[i];
            logPrior += gradient[i] * (parameters[i] - means[i]) / 2;
        }

        foreach (var (block, logScale) in hierarchies)
        {
            var members = block.Of(parameters);
            var precision = Math.Exp(-2 * parameters[logScale]);
            var squares = Simd.Dot(members, members) * precision;
            logPrior -= (squares / 2) + (block.Count * parameters[logScale]);
            Simd.AddScaled(block.Of(gradient), -precision, members);
            logPrior -= precisions[logScale] * SteepnessBeyondLimit * Math.Pow(Excess(logScale, parameters[logScale]), 2) / 2;
            gradient[logScale] = LogScalePrior(logScale, parameters[logScale]).Slope + (squares - block.Count);
        }

        return logPrior;
    }

    private double Excess(int index, double value) => Math.Max(0, value - means[index] - (ScaleLimit / Math.Sqrt(precisions[index])));
}
