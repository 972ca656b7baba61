namespace PopSim.Inference;

/// <summary>A smooth one-to-one change of coordinates. An instance remembers its last point and serves one thread.</summary>
internal interface ITransform
{
    /// <summary>Maps the point in place and returns the log determinant of the Jacobian.</summary>
    double Forward(double[] point);

    /// <summary>Turns the gradient at the last output into the gradient at the last input, log determinant included.</summary>
    void Backward(double[] gradient);
}

/// <summary>A density seen through a series of transforms, in coordinates that are easier to sample.</summary>
internal sealed class Reparameterised(IDensity density, IReadOnlyList<ITransform> transforms) : IDensity
{
    private readonly double[] point = new double[density.Dimension];

    public int Dimension => density.Dimension;

    /// <summary>The point in the coordinates of the original density.</summary>
    public double[] Original(double[] position)
    {
        Forward(position);
        return [.. point];
    }

    public double LogDensity(double[] position, double[] gradient)
    {
        var logDensity = Forward(position) + density.LogDensity(point, gradient);
        for (var i = transforms.Count - 1; i >= 0; i--)
        {
            transforms[i].Backward(gradient);
        }

        return logDensity;
    }

    private double Forward(double[] position)
    {
        position.CopyTo(point, 0);
        return transforms.Sum(transform => transform.Forward(point));
    }
}
