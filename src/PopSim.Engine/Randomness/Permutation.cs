using System.Numerics;

namespace PopSim.Engine;

/// <summary>A keyed shuffle of the numbers 0 to size - 1 that needs no storage: a Feistel network with cycle walking.</summary>
public readonly struct Permutation
{
    private const int Rounds = 4;
    private readonly ulong key;
    private readonly int halfBits;

    /// <summary>Creates the shuffle that a key selects.</summary>
    public Permutation(long size, ulong key)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size);
        Size = size;
        this.key = Keys.Mix(key);
        halfBits = (BitOperations.Log2((ulong)size) / 2) + 1;
    }

    /// <summary>How many numbers are shuffled.</summary>
    public long Size { get; }

    /// <summary>Where a number goes.</summary>
    public long Apply(long number) => Walk(number, firstRound: 0, direction: 1);

    /// <summary>The number that <see cref="Apply"/> sends to the given one.</summary>
    public long Invert(long shuffled) => Walk(shuffled, firstRound: Rounds - 1, direction: -1);

    private long Walk(long number, int firstRound, int direction)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((ulong)number, (ulong)Size, nameof(number));
        var mask = (1UL << halfBits) - 1;
        var value = (ulong)number;
        do
        {
            ulong left = value >> halfBits, right = value & mask;
            for (var i = 0; i < Rounds; i++)
            {
                var roundKey = key + ((ulong)(firstRound + (i * direction)) * Keys.Golden);
                (left, right) = (right, left ^ (Keys.Mix(right ^ roundKey) & mask));
            }

            // The final swap makes the network its own inverse when the rounds run backwards.
            value = (right << halfBits) | left;
        }
        while (value >= (ulong)Size);
        return (long)value;
    }
}
