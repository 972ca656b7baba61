namespace PopSim.Engine;

/// <summary>A table's active rows with their keys, packed for the kernel, so that removed rows stop costing time.</summary>
internal sealed class AtRiskRows(Table table)
{
    // Repacking is a pass over the table, so it waits until one row in this many is stale.
    private const int StaleShare = 32;

    private int[] rows = [];
    private uint[] low = [];
    private uint[] high = [];
    private int count;
    private int seen;
    private bool hasRestoredRows;

    public Table Table => table;

    public ReadOnlySpan<int> Rows => rows.AsSpan(0, count);

    public ReadOnlySpan<uint> Low => low.AsSpan(0, count);

    public ReadOnlySpan<uint> High => high.AsSpan(0, count);

    /// <summary>Notes a row that was added or restored. Rows stay in order, so a restored one needs a repack.</summary>
    public void Enter(int row) => hasRestoredRows |= row < seen && Rows.BinarySearch(row) < 0;

    /// <summary>Brings the list up to date. It may still hold a few removed rows.</summary>
    public void Refresh()
    {
        if (hasRestoredRows || (count + table.Count - seen - table.ActiveCount) * (long)StaleShare > count)
        {
            (count, seen, hasRestoredRows) = (0, 0, false);
        }

        if (count + table.Count - seen > rows.Length)
        {
            var capacity = table.Count + (table.Count / 2);
            Array.Resize(ref rows, capacity);
            Array.Resize(ref low, capacity);
            Array.Resize(ref high, capacity);
        }

        var active = table.Active;
        var packed = count;
        for (var row = seen; row < active.Length; row++)
        {
            var key = table.KeyOf(row);
            (rows[packed], low[packed], high[packed]) = (row, (uint)key, (uint)(key >> 32));
            packed += active[row] ? 1 : 0;
        }

        (count, seen) = (packed, active.Length);
    }
}
