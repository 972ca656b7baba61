using PopSim.Engine;

namespace PopSim.Inference;

/// <summary>
/// A normal approximation to a posterior. The joint mode of a hierarchical model is degenerate, so each hierarchy's scale is set
/// where its approximate marginal posterior peaks (MacKay's update), and the other parameters at their mode given those scales.
/// </summary>
internal sealed record LaplaceFit(double[] Centre, CovarianceRoot Root, bool Converged)
{
    private const int MostRounds = 60;
    private const double DifferenceStep = 1e-6;
    private const double LogScaleTolerance = 0.03;

    /// <summary>The gain in log density below which a round of climbing counts as having arrived.</summary>
    private const double GainTolerance = 0.25;

    public static LaplaceFit Find(IDensity density, ParameterSpace space, double[] start, CancellationToken cancellation)
    {
        var conditional = new GivenScales(density, space);
        double[] point = [.. start];
        var lastChanges = new double[space.Hierarchies.Count];
        for (var round = 1; ; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            var precision = Precision(conditional, point);
            foreach (var hierarchy in space.Hierarchies)
            {
                precision[hierarchy.LogScale, hierarchy.LogScale] = 1;
            }

            var (root, ridge) = Factor(precision);
            var gain = QuasiNewton.Climb(conditional, point, root);
            var changes = space.Hierarchies.Select(hierarchy => BestLogScale(hierarchy, space, point, root) - point[hierarchy.LogScale]).ToArray();
            var converged = changes.Max(Math.Abs) < LogScaleTolerance && gain < GainTolerance && ridge == 0;
            if (converged || round == MostRounds)
            {
                foreach (var hierarchy in space.Hierarchies)
                {
                    precision[hierarchy.LogScale, hierarchy.LogScale] = LogScalePrecision(hierarchy, space, point, root);
                }

                return new(point, Factor(precision).Root, converged);
            }

            // Far from the mode the curvature says nothing about the scales.
            for (var i = 0; i < changes.Length && ridge == 0; i++)
            {
                // The update overshoots for a block that the data put near zero, such as the steps of level arrivals.
                lastChanges[i] = changes[i] * lastChanges[i] < 0 ? changes[i] / 2 : changes[i];
                point[space.Hierarchies[i].LogScale] += lastChanges[i];
            }
        }
    }

    /// <summary>Minus the Hessian, by forward differences of the exact gradient.</summary>
    private static Matrix Precision(GivenScales density, double[] point)
    {
        var size = point.Length;
        var (here, there, columns) = (new double[size], new double[size], new Matrix(size, size));
        density.LogDensity(point, here);
        foreach (var i in Enumerable.Range(0, size).Where(density.IsFree))
        {
            double[] moved = [.. point];
            moved[i] += DifferenceStep;
            density.LogDensity(moved, there);
            Simd.AddScaled(there, -1, here);
            Simd.AddScaled(columns.Row(i), -1 / DifferenceStep, there);
        }

        return Matrix.Of(size, size, (i, j) => (columns[i, j] + columns[j, i]) / 2);
    }

    private static (CovarianceRoot Root, double Ridge) Factor(Matrix precision)
    {
        for (var ridge = 0.0; ridge < 1e15; ridge = Math.Max(1, ridge * 8))
        {
            if (CovarianceRoot.OfPrecision(precision, ridge) is { } root)
            {
                return (root, ridge);
            }
        }

        throw new PopSimException("The model cannot be fitted to these counts: its curvature is not finite. Check them for values far out of scale.");
    }

    /// <summary>Solves |x|^2 / scale^2 = (parameters that the data determine) + (pull of the prior) by bisection.</summary>
    private static double BestLogScale(Hierarchy hierarchy, ParameterSpace space, double[] point, CovarianceRoot root)
    {
        var (block, index) = hierarchy;
        var variance = Enumerable.Range(block.Start, block.Count).Sum(i => root.Covariance(i, i));
        var determined = Math.Max(0, block.Count - (variance * Math.Exp(-2 * point[index])));
        var squares = Simd.Dot(block.Of(point), block.Of(point));
        var (low, high) = (point[index] - 1, point[index] + 1);
        while (high - low > 1e-6)
        {
            var middle = (low + high) / 2;
            var slope = (squares * Math.Exp(-2 * middle)) - determined + space.LogScalePrior(index, middle).Slope;
            (low, high) = slope > 0 ? (middle, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The prior's precision plus the Fisher information, 2 |I - covariance / scale^2|^2.</summary>
    private static double LogScalePrecision(Hierarchy hierarchy, ParameterSpace space, double[] point, CovarianceRoot root)
    {
        var members = Enumerable.Range(hierarchy.Members.Start, hierarchy.Members.Count).ToArray();
        var priorPrecision = Math.Exp(-2 * point[hierarchy.LogScale]);
        var information = members.Sum(i => members.Sum(j => Math.Pow((i == j ? 1 : 0) - (root.Covariance(i, j) * priorPrecision), 2)));
        return space.LogScalePrior(hierarchy.LogScale, point[hierarchy.LogScale]).Precision + (2 * information);
    }

    /// <summary>The density with no slope along the hierarchies' scales, so that climbing leaves them alone.</summary>
    private sealed class GivenScales(IDensity density, ParameterSpace space) : IDensity
    {
        public int Dimension => density.Dimension;

        public bool IsFree(int parameter) => space.Hierarchies.All(hierarchy => hierarchy.LogScale != parameter);

        public double LogDensity(double[] position, double[] gradient)
        {
            var logDensity = density.LogDensity(position, gradient);
            foreach (var hierarchy in space.Hierarchies)
            {
                gradient[hierarchy.LogScale] = 0;
            }

            return logDensity;
        }
    }
}
