global using Lanes = System.Runtime.Intrinsics.Vector512<double>;

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PopSim.Inference;

/// <summary>
/// Arithmetic on eight doubles at a time. The width and the order of every sum are fixed and nothing is fused, so a processor with
/// narrower registers gives the same bits. The framework's vector Exp and Log fuse where they can, which is why these are our own.
/// </summary>
internal static class Simd
{
    public const int Width = 8;

    private const double Ln2 = 0.6931471805599453;

    /// <summary>Adding 1.5 x 2^52 rounds a double to a whole number and leaves that number in its low bits.</summary>
    private const double Rounder = 6755399441055744;

    public static int RoundUp(int count) => (count + Width - 1) / Width * Width;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Lanes> AsLanes(this Span<double> values) => MemoryMarshal.Cast<double, Lanes>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Lanes values)
    {
        var four = values.GetLower() + values.GetUpper();
        var two = four.GetLower() + four.GetUpper();
        return two[0] + two[1];
    }

    public static double Sum(ReadOnlySpan<double> values)
    {
        var lanes = Lanes.Zero;
        foreach (var value in MemoryMarshal.Cast<double, Lanes>(values))
        {
            lanes += value;
        }

        var sum = Sum(lanes);
        for (var i = values.Length / Width * Width; i < values.Length; i++)
        {
            sum += values[i];
        }

        return sum;
    }

    /// <summary>The dot product over the length of <paramref name="a"/>.</summary>
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var left = MemoryMarshal.Cast<double, Lanes>(a);
        var right = MemoryMarshal.Cast<double, Lanes>(b)[..left.Length];
        var lanes = Lanes.Zero;
        for (var i = 0; i < left.Length; i++)
        {
            lanes += left[i] * right[i];
        }

        var sum = Sum(lanes);
        for (var i = left.Length * Width; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>Adds <paramref name="factor"/> times the source to the start of the target.</summary>
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        var from = MemoryMarshal.Cast<double, Lanes>(source);
        var to = target.AsLanes()[..from.Length];
        for (var i = 0; i < from.Length; i++)
        {
            to[i] += from[i] * factor;
        }

        for (var i = from.Length * Width; i < source.Length; i++)
        {
            target[i] += source[i] * factor;
        }
    }

    /// <summary>e^x to about 14 digits. Arguments beyond 700 either way are taken as 700.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp(Lanes x)
    {
        x = Vector512.ClampNative(x, Of(-700), Of(700));
        var shifted = (x * (1 / Ln2)) + Of(Rounder);
        var r = x - ((shifted - Of(Rounder)) * Ln2);
        var square = r * r;
        var even = Of(1.0 / 40320) + (square * (1.0 / 3628800));
        var odd = Of(1.0 / 362880) + (square * (1.0 / 39916800));
        (even, odd) = (Of(1.0 / 720) + (square * even), Of(1.0 / 5040) + (square * odd));
        (even, odd) = (Of(1.0 / 24) + (square * even), Of(1.0 / 120) + (square * odd));
        (even, odd) = (Of(1.0 / 2) + (square * even), Of(1.0 / 6) + (square * odd));
        (even, odd) = (Lanes.One + (square * even), Lanes.One + (square * odd));
        var powerOfTwo = ((shifted.AsInt64() + Vector512.Create(1023L)) << 52).AsDouble();
        return (even + (r * odd)) * powerOfTwo;
    }

    /// <summary>The natural logarithm of positive numbers, to about 14 digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log(Lanes x)
    {
        // x = m 2^k with m within a factor of root 2 of 1, and log m = 2 atanh((m - 1) / (m + 1)).
        var k = (x.AsInt64() - Of(0.7071067811865476).AsInt64()) >> 52;
        var m = (x.AsInt64() - (k << 52)).AsDouble();
        var s = (m - Lanes.One) / (m + Lanes.One);
        var square = s * s;
        var fourth = square * square;
        var even = Of(2.0 / 9) + (fourth * (Of(2.0 / 13) + (fourth * (2.0 / 17))));
        var odd = Of(2.0 / 7) + (fourth * (Of(2.0 / 11) + (fourth * (2.0 / 15))));
        var series = Of(2) + (fourth * (Of(2.0 / 5) + (fourth * even))) + (square * (Of(2.0 / 3) + (fourth * odd)));
        return (((k + Of(Rounder).AsInt64()).AsDouble() - Of(Rounder)) * Ln2) + (s * series);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Of(double value) => Vector512.Create(value);
}
