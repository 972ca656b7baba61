namespace PopSim.Artifacts;

/// <summary>Estimates the frequencies of first names by sex, birth year, nativity and race, and of surnames by race.</summary>
internal static class NameSteps
{
    private const int CensusYear = 2020;

    /// <summary>A name that the census list lacks takes the mix of races of those with fewer bearers than this.</summary>
    private const int RareNameBearers = 200;

    /// <summary>The census's coverage is judged on names with at least this many US-born survivors.</summary>
    private const int CommonNameBearers = 100_000;

    public static BuildStep FirstNames { get; } = new("first_names", ["baby_names"], context =>
    {
        var weights = new Dictionary<(NamePool Pool, string Name), double>();
        var survivors = new Dictionary<string, double>();
        foreach (var (name, sex, year, births) in context.Files("baby_names").SelectMany(NameFiles.ReadBabyNames).Where(entry => entry.Births > 0))
        {
            var key = (new NamePool(sex, BornInUs: true, BandOf(year)), name);
            weights[key] = weights.GetValueOrDefault(key) + births;
            survivors[name] = survivors.GetValueOrDefault(name) + (births * Surviving(CensusYear - year));
        }

        foreach (var sex in Enum.GetValues<Sex>().Where(sex => !weights.Keys.Any(key => key.Pool.Sex == sex)))
        {
            throw NameTables.NoNames("baby_names", $"of sex {sex}");
        }

        var census = context.HasSource("census_first_names") ? NameFiles.ReadCensusNames(context.File("census_first_names")) : [];
        AddForeignBorn(weights, census, survivors);
        var mixes = census.DistinctBy(name => name.Name).ToDictionary(name => name.Name, NameTables.MixOf);
        var rare = census.Where(name => name.Count < RareNameBearers).Select(NameTables.MixOf).ToList();
        double[] rareMix = [.. Enumerable.Range(0, NameTables.RaceCount).Select(race => rare.Count > 0 ? rare.Average(mix => mix[race]) : 1)];
        NameTables.Add(context, "first", weights, name => mixes.GetValueOrDefault(name, rareMix));
    })
    { Optional = ["census_first_names"] };

    public static BuildStep LastNames { get; } = new("last_names", ["census_surnames"], context =>
    {
        var names = NameFiles.ReadCensusNames(context.File("census_surnames")).DistinctBy(name => name.Name).ToDictionary(name => name.Name);
        var weights = names.ToDictionary(name => (default(NamePool), name.Key), name => name.Value.Count);
        NameTables.Add(context, "last", weights, name => NameTables.MixOf(names[name]));
    });

    /// <summary>Everyone before 1930, then decades to 1950, then five years at a time.</summary>
    private static int BandOf(int year) => year switch { < 1930 => 0, < 1950 => year / 10 * 10, _ => year / 5 * 5 };

    /// <summary>A Weibull curve near recent US cohorts' survival: 90% at 55, half at 79.</summary>
    private static double Surviving(int age) => age < 0 ? 0 : Math.Exp(-Math.Pow(age / 85.0, 5));

    /// <summary>The census counts more bearers of some names than US births explain. That excess is taken to be the foreign-born.</summary>
    private static void AddForeignBorn(Dictionary<(NamePool, string), double> weights, List<NameCount> census, Dictionary<string, double> survivors)
    {
        double[] ratios =
            [.. census.Where(name => survivors.GetValueOrDefault(name.Name) > CommonNameBearers).Select(n => n.Count / survivors[n.Name]).Order()];
        if (ratios.Length == 0)
        {
            return;
        }

        var coverage = ratios[ratios.Length / 2];
        foreach (var name in census)
        {
            // A slight excess is more likely a short form given to the census, such as Mike, so each counts by its share of the name.
            var excess = Math.Max(0, name.Count - (coverage * survivors.GetValueOrDefault(name.Name)));
            foreach (var (sex, share) in new[] { (Sex.Male, 1 - name.FemaleShare), (Sex.Female, name.FemaleShare) })
            {
                // The census has a few of every name under the other sex, by error.
                if (share > 0.05 && excess * excess / name.Count * share is >= 1 and var weight)
                {
                    weights[(new NamePool(sex, BornInUs: false, FirstYear: 0), name.Name)] = weight;
                }
            }
        }
    }
}
