namespace PopSim.Inference;

/// <summary>BFGS ascent that starts from a known curvature, so that its first step is Newton's.</summary>
internal static class QuasiNewton
{
    private const int MostSteps = 60;
    private const double SlopeTolerance = 1e-3;
    private const double SufficientGain = 1e-4;

    /// <summary>No parameter moves further in one step. They are logarithms, for which more is a leap in the dark.</summary>
    private const double LongestMove = 1;

    /// <summary>Moves the point uphill in place and returns the gain in log density.</summary>
    public static double Climb(IDensity density, double[] point, CovarianceRoot curvature)
    {
        var history = new List<(double[] Move, double[] Fall)>();
        var gradient = new double[point.Length];
        var start = density.LogDensity(point, gradient);
        var height = start;
        for (var step = 0; step < MostSteps; step++)
        {
            var direction = Direction(gradient, history, curvature);
            var slope = Simd.Dot(direction, gradient);
            if (!(slope > SlopeTolerance))
            {
                break;
            }

            var (next, nextGradient) = (new double[point.Length], new double[point.Length]);
            var length = 2 * Math.Min(1, LongestMove / direction.Max(Math.Abs));
            double nextHeight;
            do
            {
                length /= 2;
                if (length < 1e-12)
                {
                    return height - start;
                }

                point.CopyTo(next, 0);
                Simd.AddScaled(next, length, direction);
                nextHeight = density.LogDensity(next, nextGradient);
            }
            while (!(nextHeight >= height + (SufficientGain * length * slope)));

            double[] move = [.. direction.Select(component => component * length)];
            Simd.AddScaled(gradient, -1, nextGradient);
            if (Simd.Dot(move, gradient) > 0)
            {
                history.Add((move, gradient));
            }

            next.CopyTo(point, 0);
            (height, gradient) = (nextHeight, nextGradient);
        }

        return height - start;
    }

    /// <summary>The two-loop recursion.</summary>
    private static double[] Direction(double[] gradient, List<(double[] Move, double[] Fall)> history, CovarianceRoot curvature)
    {
        double[] direction = [.. gradient];
        var weights = new double[history.Count];
        for (var i = history.Count - 1; i >= 0; i--)
        {
            var (move, fall) = history[i];
            weights[i] = Simd.Dot(move, direction) / Simd.Dot(move, fall);
            Simd.AddScaled(direction, -weights[i], fall);
        }

        direction = curvature.CovarianceTimes(direction);
        for (var i = 0; i < history.Count; i++)
        {
            var (move, fall) = history[i];
            Simd.AddScaled(direction, weights[i] - (Simd.Dot(fall, direction) / Simd.Dot(move, fall)), move);
        }

        return direction;
    }
}
