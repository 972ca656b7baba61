using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PopSim.Inference;

/// <summary>A row-major matrix whose rows start on a cache line and are padded with zeros to whole vectors.</summary>
internal sealed class Matrix
{
    private const int CacheLineBytes = 64;

    private readonly double[] values;
    private readonly int origin;
    private readonly int stride;

    public Matrix(int rows, int columns)
    {
        (Rows, Columns, stride) = (rows, columns, Simd.RoundUp(columns));
        values = GC.AllocateArray<double>((rows * stride) + Simd.Width, pinned: true);
        origin = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(values, 0) & (CacheLineBytes - 1)) / sizeof(double);
    }

    public int Rows { get; }

    public int Columns { get; }

    public Span<double> All => values.AsSpan(origin, Rows * stride);

    public ref double this[int row, int column] => ref values[origin + (row * stride) + column];

    public static Matrix Of(int rows, int columns, Func<int, int, double> value)
    {
        var matrix = new Matrix(rows, columns);
        for (var row = 0; row < rows; row++)
        {
            for (var column = 0; column < columns; column++)
            {
                matrix[row, column] = value(row, column);
            }
        }

        return matrix;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Row(int row) => values.AsSpan(origin + (row * stride), Columns);

    /// <summary>A row as vectors, padding included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Lanes> Lanes(int row) => values.AsSpan(origin + (row * stride), stride).AsLanes();

    /// <summary>Adds the rows, each times its weight, to the target.</summary>
    public void AddRows(Span<double> target, ReadOnlySpan<double> weights)
    {
        for (var row = 0; row < Rows; row++)
        {
            Simd.AddScaled(target, weights[row], Row(row));
        }
    }

    /// <summary>Adds each row's dot product with the vector to the target: the adjoint of <see cref="AddRows"/>.</summary>
    public void AddProducts(Span<double> target, ReadOnlySpan<double> vector)
    {
        for (var row = 0; row < Rows; row++)
        {
            target[row] += Simd.Dot(Row(row), vector);
        }
    }

    /// <summary>Copies the given columns of one row into the same rows of one column of the target.</summary>
    public void CopyRowToColumn(int row, int firstColumn, int endColumn, Matrix target)
    {
        var source = Row(row)[firstColumn..endColumn];
        var (to, step) = (target.values, target.stride);
        var at = target.origin + (firstColumn * step) + row;
        foreach (var value in source)
        {
            to[at] = value;
            at += step;
        }
    }
}
