using System.Collections;

namespace PopSim.Engine;

/// <summary>The filled tables of a run, or of several seeds pooled.</summary>
public sealed class TableSet : IReadOnlyCollection<ResultTable>
{
    private readonly List<ResultTable> tables;

    internal TableSet(Sample sample, IEnumerable<(TableShape Shape, Totals[] Totals)> filled, IEnumerable<string> notes) =>
        (Sample, tables, Notes) = (sample, [.. filled.Select(table => new ResultTable(table.Shape, table.Totals, sample))], [.. notes]);

    /// <summary>The number of tables.</summary>
    public int Count => tables.Count;

    /// <summary>Warnings about how far the figures can be trusted.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The real people that each simulated person stands for, or 1 if the run stands for no real population.</summary>
    public double Scale => Sample.Scale;

    internal Sample Sample { get; }

    /// <summary>The table with a name.</summary>
    /// <exception cref="InputException">There is none; the message lists the names.</exception>
    public ResultTable this[string name] =>
        Find(name) ?? throw new InputException($"There is no table '{name}'. {Suggestion.For(name, tables.Select(table => table.Name))}");

    /// <summary>The mean of runs that differ only in their seed. Its standard errors are those of the mean.</summary>
    /// <exception cref="InputException">There are no runs, or they differ in their tables, dates or number of shards.</exception>
    public static TableSet Pool(IEnumerable<TableSet> seeds) => Add(seeds, (first, _) => (first.Sample.GroupSizes.Length, 0), isPool: true);

    /// <summary>The table with a name, or null.</summary>
    public ResultTable? Find(string name) => tables.Find(table => table.Name == name);

    /// <summary>Writes each table to NAME.csv in a folder.</summary>
    public void WriteCsv(string folder) => tables.ForEach(table => table.WriteCsv(Path.Combine(folder, $"{table.Name}.csv")));

    /// <inheritdoc/>
    public IEnumerator<ResultTable> GetEnumerator() => tables.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Adds up a run's shards, in order and one at a time. Each shard's groups become groups of the run, until there are enough.</summary>
    internal static TableSet Merge(IEnumerable<TableSet> shards, int shardCount) => shardCount == 1 ? shards.Single() : Add(
        shards,
        (first, shard) =>
        {
            var (own, lanes) = (first.Sample.GroupSizes.Length, Math.Min(shardCount, RandomGroups.Wanted));
            return (own * lanes, own * (shard % lanes));
        },
        isPool: false);

    /// <param name="parts">What to add up.</param>
    /// <param name="place">From the first part and a part's position: the groups of the sum, and the first one that the part adds to.</param>
    /// <param name="isPool">Whether the parts are whole runs.</param>
    private static TableSet Add(IEnumerable<TableSet> parts, Func<TableSet, int, (int Groups, int First)> place, bool isPool)
    {
        var (first, sizes, runs) = (default(TableSet), Array.Empty<double>(), 0);
        var sums = new List<Totals[]>();
        var notes = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var (position, part) in parts.Index())
        {
            var (own, (groups, offset)) = (part.Sample.GroupSizes.Length, place(first ?? part, position));
            if (first is null)
            {
                (first, sizes) = (part, new double[groups]);
                sums.AddRange(part.Select(
                    table => Array.ConvertAll(table.Totals, totals => totals with { Values = new double[totals.Values.Length / own * groups] })));
            }

            first.RequireSameShape(part);
            Spread(part.Sample.GroupSizes, own, sizes, groups, offset);
            foreach (var (from, to) in part.SelectMany(table => table.Totals).Zip(sums.SelectMany(totals => totals)))
            {
                Spread(from.Values, own, to.Values, groups, offset);
            }

            runs += part.Sample.Runs;
            notes.UnionWith(part.Notes);
        }

        return first is null
            ? throw new InputException("There are no runs to pool.")
            : new(new(first.Sample.Start, first.Sample.End, isPool ? runs : 1, first.Scale, sizes), first.Select(table => table.Shape).Zip(sums), notes);
    }

    private static void Spread(double[] from, int fromGroups, double[] to, int toGroups, int offset)
    {
        for (var cell = 0; cell < from.Length / fromGroups; cell++)
        {
            for (var group = 0; group < fromGroups; group++)
            {
                to[(cell * toGroups) + offset + group] += from[(cell * fromGroups) + group];
            }
        }
    }

    private void RequireSameShape(TableSet other)
    {
        var (mine, theirs) = (Sample, other.Sample);
        if ((mine.Start, mine.End, mine.Scale, mine.GroupSizes.Length, Count) != (theirs.Start,
            theirs.End, theirs.Scale, theirs.GroupSizes.Length, other.Count)
            || !tables.Zip(other.tables).All(pair => pair.First.Shape.Matches(pair.Second.Shape)))
        {
            throw new InputException(
                "These runs differ in their tables, dates, size or number of shards, so they cannot be pooled. Pool runs that differ only in their seed.");
        }
    }
}
