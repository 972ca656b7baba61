namespace PopSim.Inference;

/// <summary>Cubic B-splines on the whole numbers.</summary>
internal static class BSpline
{
    private const int Degree = 3;

    /// <summary>One row for each basis function, at 0 to <paramref name="points"/> - 1. Each is constant past the last knot.</summary>
    public static Matrix Basis(double[] knots, int points)
    {
        double[] padded = [.. Enumerable.Repeat(knots[0], Degree), .. knots, .. Enumerable.Repeat(knots[^1], Degree)];
        return Matrix.Of(knots.Length + Degree - 1, points, (index, x) => Value(padded, index, Degree, Math.Min(x, knots[^1] - 1e-9)));
    }

    /// <summary>
    /// The basis for the differences of neighbouring coefficients, each row centred on zero. Independent normal weights on
    /// these rows give a penalised spline with a first-order penalty (Lang and Brezger 2004).
    /// </summary>
    public static Matrix DifferenceBasis(double[] knots, int points)
    {
        var basis = Basis(knots, points);
        var steps = Matrix.Of(basis.Rows - 1, points, (step, x) => Enumerable.Range(step + 1, basis.Rows - step - 1).Sum(i => basis[i, x]));
        return Matrix.Of(steps.Rows, points, (step, x) => steps[step, x] - (Simd.Sum(steps.Row(step)) / points));
    }

    /// <summary>The Cox-de Boor recursion.</summary>
    private static double Value(double[] knots, int index, int degree, double x)
    {
        if (x < knots[index] || x >= knots[index + degree + 1])
        {
            return 0;
        }

        if (degree == 0)
        {
            return 1;
        }

        var (rise, fall) = (knots[index + degree] - knots[index], knots[index + degree + 1] - knots[index + 1]);
        return (rise > 0 ? (x - knots[index]) / rise * Value(knots, index, degree - 1, x) : 0)
            + (fall > 0 ? (knots[index + degree + 1] - x) / fall * Value(knots, index + 1, degree - 1, x) : 0);
    }
}
