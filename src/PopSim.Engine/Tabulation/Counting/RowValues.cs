using System.Runtime.CompilerServices;

namespace PopSim.Engine;

/// <summary>A value for each row of a table, like a column, but which can be made after setup.</summary>
internal sealed class RowValues<T>(T initial)
    where T : unmanaged
{
    private T[] values = [];

    public ref T this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (row >= values.Length)
            {
                Grow(row);
            }

            return ref values[row];
        }
    }

    public Span<T> First(int count)
    {
        if (count > values.Length)
        {
            Grow(count);
        }

        return values.AsSpan(0, count);
    }

    public void Save(BinaryWriter writer) => writer.WriteArray<T>(values);

    public void Load(BinaryReader reader) => values = reader.ReadArray<T>();

    private void Grow(int row)
    {
        var old = values.Length;
        Array.Resize(ref values, row + (row / 2) + 64);
        values.AsSpan(old).Fill(initial);
    }
}
