using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>The names open to one kind of person, such as girls born in the US from 1990. Surnames are all in one pool.</summary>
internal readonly record struct NamePool(Sex Sex, bool BornInUs, int FirstYear);

/// <summary>
/// Stores names in two levels. Names whose bearers have nearly the same mix of races form a group; a draw picks a group by race,
/// then a name within it. That keeps one weight for each name and pool in place of seven.
/// </summary>
internal static class NameTables
{
    public const int RaceCount = (int)Race.Latino + 1;

    /// <summary>The world format keeps a name in 18 bits.</summary>
    public const int MostNames = 1 << 18;

    /// <summary>The commonest names keep their own exact mix.</summary>
    private const int NamesGroupedAlone = 200;

    /// <summary>Others are grouped by the square root of each race's share, rounded finely for common names and coarsely for the rest.</summary>
    private const int CommonNames = 2000, FineSteps = 8, CoarseSteps = 4;

    public static IReadOnlyList<string> RaceColumns { get; } = [.. Enum.GetNames<Race>().Select(race => race.ToLowerInvariant())];

    /// <summary>Adds the tables KIND_names, KIND_name_groups and KIND_name_weights.</summary>
    /// <param name="context">Receives the tables.</param>
    /// <param name="kind">"first" or "last".</param>
    /// <param name="weights">How many people in each pool bear each name.</param>
    /// <param name="mixOf">The share of a name's bearers in each race.</param>
    public static void Add(BuildContext context, string kind, Dictionary<(NamePool Pool, string Name), double> weights, Func<string, double[]> mixOf)
    {
        var ranked = weights.AggregateBy(entry => entry.Key.Name, 0.0, (sum, entry) => sum + entry.Value)
            .OrderByDescending(name => name.Value).ThenBy(name => name.Key, StringComparer.Ordinal).Take(MostNames);
        var names = ranked.Select((name, rank) => (Text: name.Key, Mix: mixOf(name.Key), Rank: rank))
            .Select(name => (name.Text, name.Mix, Group: GroupOf(name.Rank, name.Mix)))
            .OrderBy(name => name.Group).ThenBy(name => name.Text, StringComparer.Ordinal).ToArray();
        var rowOf = names.Index().ToDictionary(name => name.Item.Text, name => name.Index);
        var entries = weights.Where(entry => rowOf.ContainsKey(entry.Key.Name))
            .Select(entry => (entry.Key.Pool, Row: rowOf[entry.Key.Name], Weight: (int)Math.Clamp(Digits.Round(entry.Value, 2), 1, int.MaxValue)))
            .OrderBy(entry => (entry.Pool.Sex, entry.Pool.BornInUs, entry.Pool.FirstYear, entry.Row)).ToArray();

        var groups = new TableRows($"{kind}_name_groups", ["sex", "born_in_us", "first_year", "size", .. RaceColumns]);
        foreach (var group in entries.GroupBy(entry => (entry.Pool, names[entry.Row].Group)))
        {
            var byRace = Enumerable.Range(0, RaceCount).Select(race => (object)Digits.Round(group.Sum(e => e.Weight * names[e.Row].Mix[race]), 2));
            var pool = group.Key.Pool;
            groups.Add([pool.Sex, pool.BornInUs ? 1 : 0, pool.FirstYear, group.Count(), .. byRace]);
        }

        context.Add(new ArtifactTable($"{kind}_names", ("name", Array.ConvertAll(names, name => name.Text))));
        context.Add(groups);
        context.Add(new ArtifactTable($"{kind}_name_weights",
            ("name", Array.ConvertAll(entries, entry => entry.Row)), ("weight", Array.ConvertAll(entries, entry => entry.Weight))));
    }

    /// <summary>A name's shares by race, with a trace of every race so that no pool is ever empty for one.</summary>
    public static double[] MixOf(NameCount name) => Array.ConvertAll(name.ByRace, count => (count + 0.001) / name.Count);

    public static InputException NoNames(string source, string which) =>
        new($"The source '{source}' has no names {which}. Check that its files are whole.");

    private static int GroupOf(int rank, double[] mix)
    {
        var (steps, tier) = rank < CommonNames ? (FineSteps, 0) : (CoarseSteps, 1);
        return rank < NamesGroupedAlone
            ? rank - NamesGroupedAlone
            : mix.Where((_, race) => race != (int)Race.Nhopi).Aggregate(tier, (code, share) =>
                (code * (FineSteps + 1)) + (int)Math.Round(Math.Sqrt(share) * steps));
    }
}
