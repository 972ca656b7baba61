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
    private readonly List<double> means = [];
    private readonly List<double> precisions = [];
    private readonly List<Hierarchy> hierarchies = [];

    public int Count => means.Count;

    public IReadOnlyList<double> PriorMeans => means;

    /// <summary>Zero for the members of a hierarchy.</summary>
    public IReadOnlyList<double> PriorPrecisions => precisions;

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
            gradient[logScale] += squares - block.Count;
        }

        return logPrior;
    }
}
