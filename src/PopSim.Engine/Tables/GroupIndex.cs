namespace PopSim.Engine;

/// <summary>Sorts rows into numbered groups, such as households by place. Moving a row and picking one both take constant time.</summary>
public sealed class GroupIndex
{
    private readonly Column<Slot> slots;
    private readonly (int[] Rows, int Count)[] groups;

    internal GroupIndex(Column<Slot> slots, int groupCount)
    {
        this.slots = slots;
        groups = new (int[], int)[groupCount];
        Array.Fill(groups, ([], 0));
    }

    /// <summary>The rows in a group, in no useful order. Do not keep the span while changing the index.</summary>
    public ReadOnlySpan<int> this[int group] => groups[group].Rows.AsSpan(0, groups[group].Count);

    /// <summary>Puts a row in a group, taking it out of any other.</summary>
    public void Put(int row, int group)
    {
        if (slots[row].Group == group)
        {
            return;
        }

        Remove(row);
        ref var members = ref groups[group];
        if (members.Count == members.Rows.Length)
        {
            Array.Resize(ref members.Rows, Math.Max(8, members.Count * 2));
        }

        slots[row] = new Slot(group, members.Count);
        members.Rows[members.Count++] = row;
    }

    /// <summary>Takes a row out of its group, if it is in one.</summary>
    public void Remove(int row)
    {
        var slot = slots[row];
        if (slot.Group != Table.None)
        {
            ref var members = ref groups[slot.Group];
            var last = members.Rows[--members.Count];
            members.Rows[slot.Position] = last;
            slots[last] = slot;
            slots[row] = Slot.Empty;
        }
    }

    /// <summary>A random row of a group, or <see cref="Table.None"/> if it is empty.</summary>
    public int Pick(int group, ref Draws draws)
    {
        var (rows, count) = groups[group];
        return count == 0 ? Table.None : rows[draws.Below(count)];
    }

    /// <summary>Has a hazard fetch the index's entry for each event's row, or for the row that a link of it leads to.</summary>
    public void TouchedBy(Hazard hazard, Column<int>? link = null) => _ = link is null ? hazard.Touches(slots) : hazard.Touches(slots, link);

    /// <summary>Rebuilds the groups from the slots that a checkpoint restored.</summary>
    internal void Rebuild()
    {
        foreach (var slot in slots.Values)
        {
            if (slot.Group != Table.None)
            {
                groups[slot.Group].Count++;
            }
        }

        foreach (ref var members in groups.AsSpan())
        {
            members.Rows = new int[members.Count];
        }

        for (var row = 0; row < slots.Table.Count; row++)
        {
            if (slots[row].Group != Table.None)
            {
                groups[slots[row].Group].Rows[slots[row].Position] = row;
            }
        }
    }

    internal readonly record struct Slot(int Group, int Position)
    {
        public static Slot Empty => new(Table.None, 0);
    }
}
