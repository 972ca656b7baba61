using System.Runtime.CompilerServices;

namespace PopSim.Engine;

/// <summary>Derives the 64-bit keys that random draws are a function of.</summary>
public static class Keys
{
    /// <summary>2^64 divided by the golden ratio: SplitMix64's increment (Steele, Lea and Flood 2014).</summary>
    internal const ulong Golden = 0x9E3779B97F4A7C15;

    /// <summary>The key of a name. It is the same in every process.</summary>
    public static ulong Of(string name)
    {
        var key = Golden;
        foreach (var character in name)
        {
            key = Combine(key, character);
        }

        return key;
    }

    /// <summary>A new key from a parent key and a number, such as a mother's key and the birth order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Combine(ulong key, long number) => Mix(Mix(key + Golden) ^ ((ulong)number * Golden));

    /// <summary>The SplitMix64 finaliser, a bijection in which every input bit affects every output bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}
