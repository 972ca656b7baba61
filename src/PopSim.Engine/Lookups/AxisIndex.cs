using System.Runtime.CompilerServices;

namespace PopSim.Engine;

/// <summary>Maps a value on one axis to its offset among a lookup table's cells.</summary>
public readonly struct AxisIndex
{
    private readonly int[] offsets;
    private readonly int lowest;

    internal AxisIndex(int lowest, int[] offsets) => (this.lowest, this.offsets) = (lowest, offsets);

    /// <summary>The offset for a value. Values beyond the axis take its nearest end.</summary>
    public int this[int value]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => offsets[Math.Min(Math.Max(value - lowest, 0), offsets.Length - 1)];
    }
}
