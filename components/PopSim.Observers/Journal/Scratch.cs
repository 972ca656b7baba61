using System.Buffers;

namespace PopSim.Observers;

/// <summary>A pooled buffer that grows. Shards follow one another in a process, and touching new memory costs more than filling it.</summary>
internal sealed class Scratch<T> : IDisposable
    where T : unmanaged
{
    public T[] Array { get; private set; } = [];

    /// <summary>Room for some values, of which the first <paramref name="keep"/> are as they were.</summary>
    public Span<T> Take(int length, int keep = 0)
    {
        if (Array.Length < length)
        {
            var larger = ArrayPool<T>.Shared.Rent(length);
            Array.AsSpan(0, keep).CopyTo(larger);
            Dispose();
            Array = larger;
        }

        return Array.AsSpan(0, length);
    }

    /// <summary>Gives the memory back. The buffer can be used again.</summary>
    public void Dispose()
    {
        ArrayPool<T>.Shared.Return(Array);
        Array = [];
    }
}
