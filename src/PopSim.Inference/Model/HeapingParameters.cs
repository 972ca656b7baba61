namespace PopSim.Inference;

/// <summary>The places of three parameters: the chance of rounding to 5, that of rounding to 10, and how far small values are spared.</summary>
internal sealed record HeapingParameters(int Five, int Ten, int Sparing)
{
    /// <summary>Keeps the two chances together below 1.</summary>
    private const double HighestChance = 0.4;

    /// <summary>A chance is in proportion to the softplus of its parameter at first, and half the highest when that reaches this.</summary>
    private const double HalfwaySoftplus = 10;

    /// <summary>The slope of a chance's logarithm in its parameter.</summary>
    public static double LogChanceSlope(double x) => Links.Logistic(x) * HalfwaySoftplus / (Links.Softplus(x) * (HalfwaySoftplus + Links.Softplus(x)));

    public (double Five, double Ten, double Sparing) Of(double[] values) => (Chance(values[Five]), Chance(values[Ten]), Links.Logistic(values[Sparing]));

    private static double Chance(double x) => HighestChance * Links.Softplus(x) / (HalfwaySoftplus + Links.Softplus(x));
}
