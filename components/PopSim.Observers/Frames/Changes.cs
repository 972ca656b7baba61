using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PopSim.Engine;

namespace PopSim.Observers;

/// <summary>Finds and replays the differences between two states of a column. The first <c>known</c> rows exist in both.</summary>
internal static class Changes
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Find<T>(ReadOnlySpan<T> live, Span<T> copy, int known, Span<long> gaps, Span<long> cells, bool isLink)
        where T : unmanaged, IBinaryInteger<T>
    {
        var now = MemoryMarshal.Cast<T, Vector256<T>>(live[..known]);
        var before = MemoryMarshal.Cast<T, Vector256<T>>(copy[..known]);
        var (changed, previous) = (0, 0);
        for (var block = 0; block < now.Length; block++)
        {
            var differing = (~Vector256.Equals(now[block], before[block])).ExtractMostSignificantBits();
            if (differing != 0)
            {
                before[block] = now[block];
                for (; differing != 0; differing &= differing - 1)
                {
                    var row = (block * Vector256<T>.Count) + BitOperations.TrailingZeroCount(differing);
                    (gaps[changed], previous) = (row - previous, row);
                    cells[changed++] = Store(live[row], row, isLink);
                }
            }
        }

        for (var row = now.Length * Vector256<T>.Count; row < known; row++)
        {
            if (live[row] != copy[row])
            {
                copy[row] = live[row];
                (gaps[changed], previous) = (row - previous, row);
                cells[changed++] = Store(live[row], row, isLink);
            }
        }

        live[known..].CopyTo(copy[known..]);
        for (var row = known; row < live.Length; row++)
        {
            cells[changed + row - known] = Store(live[row], row, isLink);
        }

        return changed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply<T>(Span<T> copy, int known, ReadOnlySpan<long> gaps, ReadOnlySpan<long> cells, bool isLink)
        where T : unmanaged, IBinaryInteger<T>
    {
        for (int i = 0, row = 0; i < gaps.Length; i++)
        {
            row += (int)gaps[i];
            copy[row] = Restore<T>(cells[i], row, isLink);
        }

        for (var row = known; row < copy.Length; row++)
        {
            copy[row] = Restore<T>(cells[gaps.Length + row - known], row, isLink);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Store<T>(T value, int row, bool isLink)
        where T : unmanaged, IBinaryInteger<T>
    {
        var number = long.CreateTruncating(value);
        return !isLink ? number : number == Table.None ? 0 : IntegerCodec.ZigZag(number - row) + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Restore<T>(long cell, int row, bool isLink)
        where T : unmanaged, IBinaryInteger<T> =>
        T.CreateTruncating(!isLink ? cell : cell == 0 ? Table.None : IntegerCodec.UnZigZag(cell - 1) + row);
}
