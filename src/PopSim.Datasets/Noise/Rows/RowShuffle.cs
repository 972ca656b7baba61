using System.Numerics;
using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>
/// Puts rows in the order of a random number drawn from each record's key. Unlike dealing them out, this keeps any two
/// records in the same order whichever others are filtered out, dropped or added.
/// </summary>
internal sealed class RowShuffle
{
    private ulong[] ranks = [];
    private int[] order = [];
    private int[] buckets = [];

    /// <summary>The rows in their new order, valid until the next call.</summary>
    public ReadOnlyMemory<int> Order(ReadOnlySpan<int> rows, RecordBlock block, ulong stream)
    {
        if (order.Length < rows.Length)
        {
            var capacity = rows.Length + (rows.Length / 8);
            (ranks, order, buckets) = (new ulong[capacity], new int[capacity], new int[capacity]);
        }

        if (rows.IsEmpty)
        {
            return default;
        }

        // The ranks are uniform, so a counting sort into about one bucket a row leaves almost nothing for the insertion sort.
        var bits = BitOperations.Log2((uint)rows.Length);
        int Bucket(ulong rank) => (int)(rank >> 32 >> (32 - bits));
        var next = buckets.AsSpan(0, 1 << bits);
        next.Clear();
        foreach (var row in rows)
        {
            next[Bucket(Keys.Mix(stream + block.Key(row)))]++;
        }

        for (var bucket = 1; bucket < next.Length; bucket++)
        {
            next[bucket] += next[bucket - 1];
        }

        for (var i = rows.Length - 1; i >= 0; i--)
        {
            var rank = Keys.Mix(stream + block.Key(rows[i]));
            var place = --next[Bucket(rank)];
            (ranks[place], order[place]) = (rank, rows[i]);
        }

        SortNeighbours(rows.Length);
        return order.AsMemory(0, rows.Length);
    }

    private void SortNeighbours(int count)
    {
        for (var i = 1; i < count; i++)
        {
            var (rank, row, place) = (ranks[i], order[i], i);
            for (; place > 0 && ranks[place - 1] > rank; place--)
            {
                (ranks[place], order[place]) = (ranks[place - 1], order[place - 1]);
            }

            (ranks[place], order[place]) = (rank, row);
        }
    }
}
