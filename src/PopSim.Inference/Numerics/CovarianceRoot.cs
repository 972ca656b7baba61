namespace PopSim.Inference;

/// <summary>A square root R of a covariance matrix, R'R, kept as the inverse of the precision matrix's Cholesky factor.</summary>
internal sealed class CovarianceRoot
{
    private readonly Matrix lower;

    private CovarianceRoot(Matrix lower) => this.lower = lower;

    public int Dimension => lower.Rows;

    /// <summary>Factors a precision matrix with a ridge added to its diagonal. Null if that is not positive definite.</summary>
    public static CovarianceRoot? OfPrecision(Matrix precision, double ridge)
    {
        var size = precision.Rows;
        var factor = new Matrix(size, size);
        var inverse = new Matrix(size, size);
        for (var i = 0; i < size; i++)
        {
            var row = factor.Row(i);
            for (var j = 0; j < i; j++)
            {
                row[j] = (precision[i, j] - Simd.Dot(row[..j], factor.Row(j))) / factor[j, j];
            }

            var pivot = precision[i, i] + ridge - Simd.Dot(row[..i], row);
            if (!(pivot > 0 && double.IsFinite(pivot)))
            {
                return null;
            }

            row[i] = Math.Sqrt(pivot);
            inverse[i, i] = 1 / row[i];
            for (var j = 0; j < i; j++)
            {
                Simd.AddScaled(inverse.Row(i), -row[j] / row[i], inverse.Row(j)[..(j + 1)]);
            }
        }

        return new(inverse);
    }

    /// <summary>Adds R'z to the target. Standard normal z gives a draw with this covariance.</summary>
    public void AddColoured(Span<double> target, ReadOnlySpan<double> z)
    {
        for (var i = 0; i < Dimension; i++)
        {
            Simd.AddScaled(target, z[i], Triangle(i));
        }
    }

    /// <summary>Sets the target to Rv.</summary>
    public void Multiply(Span<double> target, ReadOnlySpan<double> vector)
    {
        for (var i = 0; i < Dimension; i++)
        {
            target[i] = Simd.Dot(Triangle(i), vector);
        }
    }

    public double[] CovarianceTimes(ReadOnlySpan<double> vector)
    {
        var (half, product) = (new double[Dimension], new double[Dimension]);
        Multiply(half, vector);
        AddColoured(product, half);
        return product;
    }

    public double Covariance(int first, int second)
    {
        var sum = 0.0;
        for (var i = Math.Max(first, second); i < Dimension; i++)
        {
            sum += lower[i, first] * lower[i, second];
        }

        return sum;
    }

    /// <summary>A row up to the diagonal, with the zeros that fill its last vector.</summary>
    private Span<double> Triangle(int row) => lower.Row(row)[..Math.Min(Simd.RoundUp(row + 1), Dimension)];
}
