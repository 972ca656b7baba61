namespace PopSim.Engine;

/// <summary>Takes a date's counts and sums for one table of entities in one pass, reading each variable once however many tallies use it.</summary>
internal sealed class HeadCount(Table table, RandomGroups groups)
{
    // A block's buffers stay in the first-level cache.
    private const int Block = 512;

    private readonly List<(TablePlan Plan, Tally Tally)> tallies = [];
    private readonly Dictionary<object, Buffer> buffers = [];
    private readonly int[] rowBuffer = new int[Block];
    private readonly int[] cellBuffer = new int[Block];
    private int blockNumber;

    public void Add(TablePlan plan, Tally tally) => tallies.Add((plan, tally));

    public void TakeIfDue(Day today, DateOnly date)
    {
        foreach (var (plan, _) in tallies)
        {
            if (plan.On.Is(date))
            {
                Take(today, date);
                return;
            }
        }
    }

    private void Take(Day today, DateOnly date)
    {
        var due = tallies.FindAll(one => one.Plan.On.Is(date) && one.Tally.Of(date.Year).Length > 0);
        due.ForEach(one => one.Tally.CountTaken(date.Year));
        for (var start = 0; start < table.Count && due.Count > 0; start += Block)
        {
            var rows = ActiveFrom(start);
            blockNumber++;
            foreach (var (plan, tally) in due)
            {
                var cells = cellBuffer.AsSpan(0, rows.Length);
                cells.Clear();
                foreach (var term in tally.Terms)
                {
                    Classify(term, rows, today, cells);
                }

                Accumulate(tally, tally.Of(date.Year), rows, today, cells, GroupsOf(rows, plan.Spec.Cluster));
            }
        }
    }

    private ReadOnlySpan<int> ActiveFrom(int start)
    {
        var (count, rows) = (0, rowBuffer);
        var active = table.Active[start..Math.Min(start + Block, table.Count)];
        for (var i = 0; i < active.Length; i++)
        {
            rows[count] = start + i;
            count += active[i] ? 1 : 0;
        }

        return rows.AsSpan(0, count);
    }

    private void Classify(Term term, ReadOnlySpan<int> rows, Day today, Span<int> cells)
    {
        var classifier = term.Classifier;
        if (!classifier.HasLookup)
        {
            for (var i = 0; i < cells.Length; i++)
            {
                cells[i] += term.Offset(classifier.Of(rows[i], today));
            }

            return;
        }

        if (IsStale(classifier.Variable, out var values))
        {
            classifier.Variable.ReadWhole(rows, today, values);
        }

        classifier.AddOffsets(values.AsSpan(0, cells.Length), term.Stride, cells);
    }

    private int[] GroupsOf(ReadOnlySpan<int> rows, Clustering clustering)
    {
        if (IsStale(clustering == Clustering.Lineage ? table : groups, out var found))
        {
            groups.Read(table, clustering, rows, found);
        }

        return found;
    }

    private static void Accumulate(Tally tally, double[] totals, ReadOnlySpan<int> rows, Day today, ReadOnlySpan<int> cells, int[] groupOf)
    {
        var (width, column, isSum) = (tally.Groups, tally.Kind.Column?.Of, tally.Kind.Source == Source.Sum);
        for (var i = 0; i < cells.Length; i++)
        {
            if (cells[i] >= 0 && (column is null ? 1 : column(rows[i], today)) is var value && !double.IsNaN(value))
            {
                totals[(cells[i] * width) + groupOf[i]] += isSum ? value : 1;
            }
        }
    }

    /// <summary>Gives the buffer for something, and says whether it has yet to be filled for this block.</summary>
    private bool IsStale(object owner, out int[] values)
    {
        if (!buffers.TryGetValue(owner, out var buffer))
        {
            buffers[owner] = buffer = new Buffer();
        }

        var isStale = buffer.FilledFor != blockNumber;
        (buffer.FilledFor, values) = (blockNumber, buffer.Values);
        return isStale;
    }

    private sealed class Buffer
    {
        public int[] Values { get; } = new int[Block];

        public int FilledFor { get; set; }
    }
}
