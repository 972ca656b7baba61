namespace PopSim.Inference;

/// <summary>
/// Surveys count only the youngest of the 1950 stock, so its total bends with the unseen part of its age spline, and the sampler diverges
/// along the bend. This shear moves the total so that the log of the number at each age is linear in the sampler's coordinates.
/// </summary>
internal sealed class InitialStockStraightening : ITransform
{
    private readonly Parameters parameters;
    private readonly double[] centreSlope;
    private readonly double[] slope;
    private readonly double intercept;

    public InitialStockStraightening(Parameters parameters, double[] centre)
    {
        (this.parameters, centreSlope, slope) = (parameters, new double[parameters.InitialAges.Count], new double[parameters.InitialAges.Count]);
        intercept = LogNormaliser(centre, centreSlope) - Simd.Dot(centreSlope, parameters.InitialAges.Of(centre));
    }

    public double Forward(double[] point)
    {
        point[parameters.InitialStock] += LogNormaliser(point, slope) - intercept - Simd.Dot(centreSlope, parameters.InitialAges.Of(point));
        return 0;
    }

    public void Backward(double[] gradient)
    {
        Simd.AddScaled(parameters.InitialAges.Of(gradient), gradient[parameters.InitialStock], slope);
        Simd.AddScaled(parameters.InitialAges.Of(gradient), -gradient[parameters.InitialStock], centreSlope);
    }

    private double LogNormaliser(double[] values, double[] gradient)
    {
        Span<double> shares = stackalloc double[Lattice.Ages];
        var normaliser = EntryAges.InitialShares(parameters.InitialAges.Of(values), shares);
        Array.Clear(gradient);
        Parameters.CoarseAgeBasis.AddProducts(gradient, shares);
        return Math.Log(normaliser);
    }
}
