using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PopSim.Engine;

namespace PopSim.Observers;

/// <summary>A column of a <see cref="Frame"/>, whatever its type.</summary>
internal abstract class FrameColumn(TableKey table, string name, bool isLink) : IDisposable
{
    /// <summary>Names the part that holds the changed cells, followed by those of new rows.</summary>
    public string Name { get; } = $"{table.Name}.{name}";

    /// <summary>Names the part that holds the distance from each changed row to the next.</summary>
    public string GapsName => Name + " gaps";

    /// <summary>Whether it holds rows of its own table. Kin are mostly near one another, so a link is stored as a distance.</summary>
    public bool IsLink => isLink;

    public int Count { get; protected set; }

    /// <summary>The simulation's column that this one follows.</summary>
    public abstract LiveBytes Follow(ModelBuilder model);

    /// <summary>Takes on the given values, and lists the cells that differ and then those of new rows.</summary>
    /// <returns>How many cells differed.</returns>
    public abstract int Update(ReadOnlySpan<byte> live, Span<long> gaps, Span<long> cells);

    /// <summary>Repeats what <see cref="Update"/> did.</summary>
    public abstract void Apply(ReadOnlySpan<long> gaps, ReadOnlySpan<long> cells);

    /// <summary>The values of all rows.</summary>
    public abstract ReadOnlySpan<byte> Bytes { get; }

    public abstract int CellBytes { get; }

    /// <summary>An empty column of the same type.</summary>
    public abstract FrameColumn Twin();

    public abstract void Dispose();
}

/// <summary>Gives the present bytes of a simulation's column.</summary>
internal delegate ReadOnlySpan<byte> LiveBytes();

/// <summary>One column's values as the journal last saw them.</summary>
internal sealed class FrameColumn<T>(ColumnKey<T> key, bool isLink = false) : FrameColumn(key.Table, key.Name, isLink)
    where T : unmanaged
{
    private readonly Scratch<T> buffer = new();
    private T[] values = [];

    public ReadOnlySpan<T> Values => values.AsSpan(0, Count);

    public override ReadOnlySpan<byte> Bytes => MemoryMarshal.AsBytes(Values);

    public override int CellBytes => Unsafe.SizeOf<T>();

    public T this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => values[row];
    }

    public override LiveBytes Follow(ModelBuilder model)
    {
        var column = model.Optional(key);
        return () => MemoryMarshal.AsBytes(column.Values);
    }

    public override int Update(ReadOnlySpan<byte> live, Span<long> gaps, Span<long> cells) => CellBytes switch
    {
        1 => Update<byte>(live, gaps, cells),
        2 => Update<short>(live, gaps, cells),
        4 => Update<int>(live, gaps, cells),
        _ => Update<long>(live, gaps, cells),
    };

    public override void Apply(ReadOnlySpan<long> gaps, ReadOnlySpan<long> cells)
    {
        var known = Count;
        Resize(known + cells.Length - gaps.Length);
        switch (CellBytes)
        {
            case 1:
                Changes.Apply(As<byte>(), known, gaps, cells, IsLink);
                break;
            case 2:
                Changes.Apply(As<short>(), known, gaps, cells, IsLink);
                break;
            case 4:
                Changes.Apply(As<int>(), known, gaps, cells, IsLink);
                break;
            default:
                Changes.Apply(As<long>(), known, gaps, cells, IsLink);
                break;
        }
    }

    public override FrameColumn Twin() => new FrameColumn<T>(key, IsLink);

    public override void Dispose()
    {
        buffer.Dispose();
        (values, Count) = ([], 0);
    }

    private int Update<TCell>(ReadOnlySpan<byte> live, Span<long> gaps, Span<long> cells)
        where TCell : unmanaged, IBinaryInteger<TCell>
    {
        var known = Count;
        Resize(live.Length / CellBytes);
        return Changes.Find(MemoryMarshal.Cast<byte, TCell>(live), As<TCell>(), known, gaps, cells, IsLink);
    }

    private Span<TCell> As<TCell>()
        where TCell : unmanaged => MemoryMarshal.Cast<T, TCell>(values.AsSpan(0, Count));

    private void Resize(int rows)
    {
        buffer.Take(rows, keep: Count);
        (values, Count) = (buffer.Array, rows);
    }
}
