namespace PopSim.Inference;

/// <summary>Maps standard normal coordinates to a normal approximation. Sampling through it is sampling with a dense mass matrix.</summary>
internal sealed class Whitening(double[] centre, CovarianceRoot root) : ITransform
{
    private readonly double[] input = new double[centre.Length];

    public double Forward(double[] point)
    {
        point.CopyTo(input, 0);
        centre.CopyTo(point, 0);
        root.AddColoured(point, input);
        return 0;
    }

    public void Backward(double[] gradient)
    {
        gradient.CopyTo(input, 0);
        root.Multiply(gradient, input);
    }
}
