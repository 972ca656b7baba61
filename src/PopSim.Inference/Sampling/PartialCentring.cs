using MathNet.Numerics.LinearAlgebra;

namespace PopSim.Inference;

/// <summary>
/// Removes the funnel between a hierarchy and its scale. Along each eigenvector of the members' posterior covariance, the spread
/// grows as the scale to the power (posterior variance / prior variance): 0 where the data decide, which is the centred form,
/// and 1 where the prior does, which is the non-centred form. Other parameters follow by their regression on that direction.
/// </summary>
internal sealed class PartialCentring : ITransform
{
    private readonly Hierarchy hierarchy;
    private readonly double centreLogScale;
    private readonly Matrix eigenvectors;
    private readonly Matrix regressions;
    private readonly double[] powers;
    private readonly double[] coordinates;
    private readonly double[] stretches;
    private readonly double[] weights;

    public PartialCentring(Hierarchy hierarchy, LaplaceFit fit)
    {
        var (start, count) = hierarchy.Members;
        var covariance = Matrix<double>.Build.Dense(count, count, (i, j) => fit.Root.Covariance(start + i, start + j));
        var decomposition = covariance.Evd(Symmetricity.Symmetric);
        this.hierarchy = hierarchy;
        centreLogScale = fit.Centre[hierarchy.LogScale];
        eigenvectors = Matrix.Of(count, count, (i, j) => decomposition.EigenVectors[j, i]);
        regressions = new(count, fit.Centre.Length);
        (powers, coordinates, stretches, weights) = (new double[count], new double[count], new double[count], new double[count]);
        for (var i = 0; i < count; i++)
        {
            var variance = decomposition.EigenValues[i].Real;
            var direction = new double[fit.Centre.Length];
            eigenvectors.Row(i).CopyTo(hierarchy.Members.Of(direction));
            Simd.AddScaled(regressions.Row(i), 1 / variance, fit.Root.CovarianceTimes(direction));
            powers[i] = Math.Min(1, variance * Math.Exp(-2 * centreLogScale));
        }
    }

    public double Forward(double[] point)
    {
        var logRatio = point[hierarchy.LogScale] - centreLogScale;
        Array.Clear(coordinates);
        eigenvectors.AddProducts(coordinates, hierarchy.Members.Of(point));
        for (var i = 0; i < powers.Length; i++)
        {
            stretches[i] = Math.Exp(powers[i] * logRatio);
            weights[i] = (stretches[i] - 1) * coordinates[i];
        }

        regressions.AddRows(point, weights);
        return logRatio * Simd.Sum(powers);
    }

    public void Backward(double[] gradient)
    {
        Array.Clear(weights);
        regressions.AddProducts(weights, gradient);
        for (var i = 0; i < powers.Length; i++)
        {
            gradient[hierarchy.LogScale] += powers[i] * (1 + (weights[i] * stretches[i] * coordinates[i]));
            weights[i] *= stretches[i] - 1;
        }

        eigenvectors.AddRows(hierarchy.Members.Of(gradient), weights);
    }
}
