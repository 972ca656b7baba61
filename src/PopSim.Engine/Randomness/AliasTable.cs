using System.Runtime.CompilerServices;

namespace PopSim.Engine;

/// <summary>Picks an index in proportion to fixed weights, in constant time (Vose 1991).</summary>
public sealed class AliasTable
{
    private readonly (uint Keep, int Alias)[] cells;

    /// <summary>Builds the table. Weights must be finite and not negative, and at least one must be positive.</summary>
    public AliasTable(ReadOnlySpan<double> weights)
    {
        var total = 0.0;
        foreach (var weight in weights)
        {
            total += weight >= 0 ? weight : double.NaN;
        }

        if (!(total > 0 && double.IsFinite(total)))
        {
            throw new ArgumentException("Weights must be finite and not negative, and one must be positive.", nameof(weights));
        }

        cells = new (uint, int)[weights.Length];
        var scaled = new double[weights.Length];

        // One array holds both work lists: light cells from the front, heavy cells from the back.
        var work = new int[weights.Length];
        int light = 0, heavy = work.Length;
        for (var i = 0; i < scaled.Length; i++)
        {
            scaled[i] = weights[i] * scaled.Length / total;
            cells[i] = (uint.MaxValue, i);
            work[scaled[i] < 1 ? light++ : --heavy] = i;
        }

        while (light > 0 && heavy < work.Length)
        {
            int small = work[--light], large = work[heavy];
            cells[small] = ((uint)(scaled[small] * uint.MaxValue), large);
            scaled[large] -= 1 - scaled[small];
            if (scaled[large] < 1)
            {
                heavy++;
                work[light++] = large;
            }
        }
    }

    /// <summary>The number of weights.</summary>
    public int Count => cells.Length;

    /// <summary>A cell keeps its own index for this share, out of 2^32, of the draws that fall on it, and gives the rest to its alias.</summary>
    public (uint Keep, int Alias) Cell(int index) => cells[index];

    /// <summary>Picks an index with one draw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Pick(ref Draws draws)
    {
        var index = (int)Math.BigMul(draws.Bits(), (ulong)cells.Length, out var fraction);
        var (keep, alias) = cells[index];
        return (uint)(fraction >> 32) < keep ? index : alias;
    }
}
