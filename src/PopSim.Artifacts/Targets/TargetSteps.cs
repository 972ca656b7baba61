using System.Globalization;
using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Summarises published figures into the small tables that validation compares a run with.</summary>
internal static class TargetSteps
{
    private const int FirstYear = 2018;
    private const int LastProjectedYear = 2065;
    private const int OpenAgeGroup = 85;
    private const int MostChildren = 5;

    public static BuildStep Population { get; } = new("target_population", ["national_estimates", "population_projection"], context =>
    {
        var rows = new TableRows("target_population", "vintage", "year", "sex", "age_start", "age_end", "people");
        foreach (var estimates in context.Files("national_estimates").Select(CensusEstimates.ReadNation))
        {
            AddAgeGroups(rows, estimates.Vintage, estimates.Years.Where(year => year >= FirstYear), estimates.People);
        }

        var projection = CensusProjection.Of(context);
        AddAgeGroups(rows, projection.Vintage, projection.Years.Where(year => year <= LastProjectedYear), projection.People);
        context.Add(rows);
    });

    public static BuildStep StatesAndComponents { get; } = new("target_states", ["state_estimates"], context =>
    {
        var states = new TableRows("target_states", "vintage", "year", "state", "people");
        foreach (var estimates in context.Files("state_estimates").Select(CensusEstimates.ReadStates))
        {
            foreach (var year in estimates.Years.Where(year => year >= FirstYear))
            {
                Array.ForEach(Enum.GetValues<State>(), state =>
                    states.Add(estimates.Vintage, year, state, Digits.Round(estimates.People(year, state))));
            }
        }

        var components = new TableRows("target_components", "year", "births", "deaths", "net_migration");
        foreach (var change in CensusEstimates.ReadChanges(context.Files("state_estimates")).Where(change => change.Year > FirstYear))
        {
            components.Add(change.Year, Digits.Round(change.Births, 4), Digits.Round(change.Deaths, 4), Digits.Round(change.NetMigration, 4));
        }

        context.Add(states);
        context.Add(components);
    });

    public static BuildStep ChildrenEverBorn { get; } = new("target_children_ever_born", ["children_ever_born"], context =>
    {
        using var file = DelimitedFile.Open(context.File("children_ever_born"), "age_group", "pct_0");
        var group = file.Column("age_group");
        int[] columns = [.. "0 1 2 3 4 5_6 7plus".Split(' ').Select(children => file.Column($"pct_{children}"))];
        var rows = new TableRows("target_children_ever_born", "age_start", "age_end", "children", "share");
        while (file.Read())
        {
            // The survey asks women aged 15 to 50.
            (int Start, int End)? ages = file.Text(group) switch { "Total" => null, "<20" => (15, 20), ">=45" => (45, 51), _ => file.Ages(group) };
            var percents = Array.ConvertAll(columns, file.Amount);
            for (var children = 0; ages is { } band && children <= MostChildren; children++)
            {
                var percent = children < MostChildren ? percents[children] : percents[MostChildren..].Sum();
                rows.Add(band.Start, band.End, children, Digits.Round(percent / Math.Max(1, percents.Sum()), 3));
            }
        }

        context.Add(rows);
    });

    public static BuildStep HouseholdSizes { get; } = new("target_household_sizes", ["household_sizes"], context =>
    {
        string[] sizes = ["one", "two", "three", "four", "five", "six", "seven_or_more"];
        var counts = JsonSource.Read(context.File("household_sizes"), $"'counts_thousands' of {string.Join(", ", sizes)}",
            root => Array.ConvertAll(sizes, size => root.GetProperty("counts_thousands").GetProperty(size).GetDouble()));
        context.Add(new ArtifactTable("target_household_sizes",
            ("size", Enumerable.Range(1, sizes.Length).ToArray()),
            ("share", Array.ConvertAll(counts, count => Digits.Round(count / Math.Max(1, counts.Sum()), 4)))));
    });

    public static BuildStep LivingArrangements { get; } = new("target_living_arrangements", ["living_arrangements"], context =>
        context.Add(JsonSource.Read(context.File("living_arrangements"), "'bands' of percentages by age and sex", root =>
        {
            var rows = new TableRows("target_living_arrangements", "age_start", "age_end", "sex", "alone", "married", "cohabiting", "with_parent");
            foreach (var band in root.GetProperty("bands").EnumerateObject())
            {
                var ages = Array.ConvertAll(band.Name.TrimEnd('+').Split('-'), age => int.Parse(age, CultureInfo.InvariantCulture));
                foreach (var sex in Enum.GetValues<Sex>())
                {
                    var percents = band.Value.GetProperty(sex.ToString().ToLowerInvariant());
                    double Share(string key) => percents.TryGetProperty(key, out var percent) ? Digits.Round(percent.GetDouble() / 100, 3) : 0;
                    rows.Add(ages[0], ages is [_, var last] ? last + 1 : SourceCells.OldestAge, sex,
                        Share("living_alone"), Share("living_with_spouse"), Share("living_with_partner"), Share("child_of_householder"));
                }
            }

            return rows;
        })));

    private static void AddAgeGroups(TableRows rows, int vintage, IEnumerable<int> years, Func<int, Sex, int, double> people)
    {
        foreach (var (year, sex) in years.SelectMany(year => Enum.GetValues<Sex>().Select(sex => (year, sex))))
        {
            for (var start = 0; start <= OpenAgeGroup; start += 5)
            {
                var end = start < OpenAgeGroup ? start + 5 : SourceCells.OldestAge;
                var ages = Enumerable.Range(start, Math.Min(end, NationEstimates.OldestAge + 1) - start);
                rows.Add(vintage, year, sex, start, end, Digits.Round(ages.Sum(age => people(year, sex, age))));
            }
        }
    }
}
