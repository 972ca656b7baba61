namespace PopSim.Engine;

/// <summary>A table's active rows with their keys, packed for the kernel, so that removed rows stop costing time.</summary>
internal sealed class AtRiskRows(Table table)
{
    // Repacking is a pass over the table, so it waits until one row in this many is stale.
    private const int StaleShare = 32;

    private readonly List<int> restored = [];
    private int[] rows = [];
    private uint[] low = [];
    private uint[] high = [];
    private bool[] listed = [];
    private int count;
    private int seen;

    public Table Table => table;

    public ReadOnlySpan<int> Rows => rows.AsSpan(0, count);

    public ReadOnlySpan<uint> Low => low.AsSpan(0, count);

    public ReadOnlySpan<uint> High => high.AsSpan(0, count);

    /// <summary>Notes a row that was added or restored.</summary>
    public void Enter(int row)
    {
        if (row < seen && !listed[row])
        {
            listed[row] = true;
            restored.Add(row);
        }
    }

    /// <summary>Brings the list up to date. It may still hold a few removed rows, and restored ones come out of order.</summary>
    public void Refresh()
    {
        if ((count + restored.Count + table.Count - seen - table.ActiveCount) * (long)StaleShare > count)
        {
            (count, seen) = (0, 0);
            restored.Clear();
        }

        if (table.Count >= rows.Length)
        {
            var capacity = table.Count + (table.Count / 2) + 1;
            Array.Resize(ref rows, capacity);
            Array.Resize(ref low, capacity);
            Array.Resize(ref high, capacity);
            Array.Resize(ref listed, capacity);
        }

        restored.ForEach(row => Append(row, keep: true));
        restored.Clear();
        var active = table.Active;
        active[seen..].CopyTo(listed.AsSpan(seen));
        for (var row = seen; row < active.Length; row++)
        {
            Append(row, active[row]);
        }

        seen = active.Length;
    }

    /// <summary>Always writes, and counts only a kept row, because a branch on that would often be mispredicted.</summary>
    private void Append(int row, bool keep)
    {
        var key = table.KeyOf(row);
        (rows[count], low[count], high[count]) = (row, (uint)key, (uint)(key >> 32));
        count += keep ? 1 : 0;
    }
}
