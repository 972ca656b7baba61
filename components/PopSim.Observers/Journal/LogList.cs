using System.Runtime.CompilerServices;

namespace PopSim.Observers;

/// <summary>A growing list of integers in a <see cref="Log"/>.</summary>
internal sealed class LogList : IDisposable
{
    private const int FirstCapacity = 1024;

    private readonly Scratch<long> buffer = new();
    private long[] values = [];

    public int Count { get; private set; }

    public Span<long> Values => values.AsSpan(0, Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long value)
    {
        if (Count == values.Length)
        {
            Grow();
        }

        values[Count++] = value;
    }

    public void Clear() => Count = 0;

    public void Dispose()
    {
        buffer.Dispose();
        (values, Count) = ([], 0);
    }

    private void Grow()
    {
        buffer.Take(Math.Max(FirstCapacity, 2 * Count), keep: Count);
        values = buffer.Array;
    }
}
