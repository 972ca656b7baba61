using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PopSim.Observers;

/// <summary>The vector loops of <see cref="IntegerCodec"/>.</summary>
internal static class Integers
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (long Lowest, long Highest) Range(ReadOnlySpan<long> values)
    {
        var blocks = MemoryMarshal.Cast<long, Vector256<long>>(values);
        Vector256<long> low = Vector256.Create(values[0]), high = low;
        foreach (var block in blocks)
        {
            (low, high) = (Vector256.Min(low, block), Vector256.Max(high, block));
        }

        long lowest = values[0], highest = lowest;
        for (var lane = 0; lane < Vector256<long>.Count; lane++)
        {
            (lowest, highest) = (Math.Min(lowest, low[lane]), Math.Max(highest, high[lane]));
        }

        foreach (var value in values[(blocks.Length * Vector256<long>.Count)..])
        {
            (lowest, highest) = (Math.Min(lowest, value), Math.Max(highest, value));
        }

        return (lowest, highest);
    }

    /// <summary>Takes one byte of each value's excess over <paramref name="lowest"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ExtractByte(ReadOnlySpan<long> values, long lowest, int shift, Span<byte> bytes)
    {
        var source = MemoryMarshal.Cast<long, Vector256<long>>(values);
        var target = MemoryMarshal.Cast<byte, Vector256<byte>>(bytes);
        var floor = Vector256.Create(lowest);
        for (var i = 0; i < target.Length; i++)
        {
            var eight = source.Slice(8 * i, 8);
            var early = Vector256.Narrow(Narrow(eight[0], eight[1], floor, shift), Narrow(eight[2], eight[3], floor, shift));
            var late = Vector256.Narrow(Narrow(eight[4], eight[5], floor, shift), Narrow(eight[6], eight[7], floor, shift));
            target[i] = Vector256.Narrow(early, late).AsByte();
        }

        for (var i = target.Length * Vector256<byte>.Count; i < bytes.Length; i++)
        {
            bytes[i] = (byte)((values[i] - lowest) >>> shift);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddByte(ReadOnlySpan<byte> bytes, int shift, Span<long> values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            values[i] += (long)bytes[i] << shift;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Narrow(Vector256<long> first, Vector256<long> second, Vector256<long> floor, int shift) =>
        Vector256.Narrow((first - floor) >>> shift, (second - floor) >>> shift);
}
