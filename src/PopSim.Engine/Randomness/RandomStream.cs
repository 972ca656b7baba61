using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace PopSim.Engine;

/// <summary>
/// The randomness of one kind of decision. Draws are a pure function of the seed, the stream's name, an entity's key
/// and the date, so they do not depend on threads, row order or what other components draw.
/// </summary>
[SuppressMessage("Naming", "CA1711", Justification = "Simulation calls a named sequence of draws a stream.")]
public sealed class RandomStream
{
    internal RandomStream(long seed, string name) => Key = Keys.Combine(Keys.Of(name), seed);

    /// <summary>The seed and the name in one. It is the same in every shard.</summary>
    public ulong Key { get; }

    /// <summary>Draws for a decision made once for an entity. The same key always gives the same numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Draws For(ulong entityKey) => new(Key ^ entityKey);

    /// <summary>Draws for a decision made for an entity on a date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Draws For(ulong entityKey, Day day) => new(Keys.Mix(Key + ((ulong)day.Number * Keys.Golden)) ^ entityKey);
}
