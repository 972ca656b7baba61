using PopSim.Components;
using PopSim.Engine;

namespace PopSim.Observers;

/// <summary>Writes frames, by comparing the simulation's columns with a copy of what the journal already holds.</summary>
internal sealed class FrameCapture : IDisposable
{
    private readonly Frame written = new();
    private readonly (FrameColumn Copy, LiveBytes Live)[] columns;
    private readonly Table people;
    private readonly Scratch<long> gaps = new();
    private readonly Scratch<long> cells = new();
    private (Day Day, int People) last = (new Day(int.MinValue), 0);

    public FrameCapture(ModelBuilder model)
    {
        people = model.Table(People.Table);
        columns = [.. written.Columns.Select(column => (column, column.Follow(model)))];
    }

    /// <summary>Writes a frame, unless this morning has one.</summary>
    public void Capture(EntryWriter entry, Day today)
    {
        if (last == (today, people.Count))
        {
            return;
        }

        last = (today, people.Count);
        entry.Begin(JournalFormat.FrameEntry, today, today.Year);
        foreach (var (copy, live) in columns)
        {
            var (changed, listed) = Update(copy, live());
            if (listed > 0)
            {
                entry.Add(copy.GapsName, gaps.Array.AsSpan(0, changed));
                entry.Add(copy.Name, cells.Array.AsSpan(0, listed));
            }
        }

        entry.End();
    }

    /// <summary>The checkpoint holds the live columns already, so only the cells in which the copy differs from them are saved.</summary>
    public void Save(BinaryWriter writer)
    {
        writer.Write(last.Day.Number);
        writer.Write(last.People);
        writer.Write(columns.Length);
        foreach (var (copy, live) in columns)
        {
            using var present = copy.Twin();
            Update(present, live()[..copy.Bytes.Length]);
            var (changed, _) = Update(present, copy.Bytes);
            writer.Write(copy.Name);
            writer.Write(copy.Count);
            writer.WriteArray<long>(gaps.Array.AsSpan(0, changed));
            writer.WriteArray<long>(cells.Array.AsSpan(0, changed));
        }
    }

    public void Load(BinaryReader reader)
    {
        last = (new Day(reader.ReadInt32()), reader.ReadInt32());
        for (var remaining = reader.ReadInt32(); remaining > 0; remaining--)
        {
            var name = reader.ReadString();
            var (copy, live) = columns[Array.FindIndex(columns, column => column.Copy.Name == name)];
            Update(copy, live()[..(reader.ReadInt32() * copy.CellBytes)]);
            copy.Apply(reader.ReadArray<long>(), reader.ReadArray<long>());
        }
    }

    public void Dispose()
    {
        written.Dispose();
        gaps.Dispose();
        cells.Dispose();
    }

    private (int Changed, int Listed) Update(FrameColumn column, ReadOnlySpan<byte> values)
    {
        var (known, rows) = (column.Count, values.Length / column.CellBytes);
        var changed = column.Update(values, gaps.Take(known), cells.Take(rows));
        return (changed, changed + rows - known);
    }
}
