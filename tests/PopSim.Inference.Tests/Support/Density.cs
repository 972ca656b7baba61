using PopSim.Engine;

namespace PopSim.Inference.Tests;

/// <summary>A density written as a lambda that fills in the gradient and returns the log density.</summary>
internal sealed class Density(int dimension, Func<double[], double[], double> logDensity) : IDensity
{
    public int Dimension => dimension;

    public static double[] RandomPoint(int dimension, double spread, ulong key)
    {
        var draws = new Draws(key);
        return [.. Enumerable.Range(0, dimension).Select(_ => spread * draws.Normal())];
    }

    /// <summary>Compares every component of the gradient with a central difference.</summary>
    public static void AssertGradient(IDensity density, double[] point, double step)
    {
        var (gradient, scratch) = (new double[point.Length], new double[point.Length]);
        density.LogDensity(point, gradient);
        for (var i = 0; i < point.Length; i++)
        {
            double[] above = [.. point], below = [.. point];
            (above[i], below[i]) = (point[i] + step, point[i] - step);
            var difference = (density.LogDensity(above, scratch) - density.LogDensity(below, scratch)) / (2 * step);
            Assert.That(gradient[i], Is.EqualTo(difference).Within(1e-4 + (1e-5 * Math.Abs(difference))), $"parameter {i}");
        }
    }

    public double LogDensity(double[] position, double[] gradient) => logDensity(position, gradient);
}
