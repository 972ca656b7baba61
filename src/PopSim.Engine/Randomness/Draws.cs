using System.Runtime.CompilerServices;

namespace PopSim.Engine;

/// <summary>
/// The random numbers of one decision: the n-th is a pure function of the key and n.
/// Keep it in a local and pass it by <c>ref</c>, since a copy repeats the same numbers.
/// </summary>
/// <param name="key">Identifies the decision; see <see cref="Keys"/>.</param>
public struct Draws(ulong key)
{
    private ulong counter = Keys.Mix(key);

    /// <summary>64 random bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Bits() => Keys.Mix(counter += Keys.Golden);

    /// <summary>Uniform on [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => (long)(Bits() >> 11) * (1.0 / (1L << 53));

    /// <summary>True with the given probability.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Chance(double probability) => Uniform() < probability;

    /// <summary>A whole number from 0 to <paramref name="count"/> - 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int count) => (int)Math.BigMul(Bits(), (ulong)count, out _);

    /// <summary>A standard normal, by Marsaglia's polar method.</summary>
    public double Normal()
    {
        while (true)
        {
            double x = (2 * Uniform()) - 1, y = (2 * Uniform()) - 1, radius = (x * x) + (y * y);
            if (radius is > 0 and < 1)
            {
                return x * Math.Sqrt(-2 * Math.Log(radius) / radius);
            }
        }
    }

    /// <summary>An index in proportion to a few weights; the first if all are zero. For many, use <see cref="AliasTable"/>.</summary>
    public int Pick(scoped ReadOnlySpan<double> weights)
    {
        var total = 0.0;
        foreach (var weight in weights)
        {
            total += weight;
        }

        var (remaining, picked) = (Uniform() * total, 0);
        for (var i = 0; i < weights.Length && remaining >= 0; i++)
        {
            picked = weights[i] > 0 ? i : picked;
            remaining -= weights[i];
        }

        return picked;
    }
}
