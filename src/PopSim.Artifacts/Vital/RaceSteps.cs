using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Estimates how death and birth rates differ by race, and the mix of races that they are averaged over.</summary>
internal static class RaceSteps
{
    /// <summary>Ratios of two rates are noisy, and change slowly with age.</summary>
    private const double Stiffness = 100;
    private const int LastUsualYear = 2019, FirstPandemicYear = 2020;

    /// <summary>NCHS's counts end with 85 and over, and its life tables with a probability of 1 at 100.</summary>
    private const int OldestCountedAge = 85, OldestTabledAge = 99;
    private const int YoungestMother = 15, OldestMother = 44;

    /// <summary>NCHS's name for each race, in life tables and in counts. Races that it does not publish take the national rates.</summary>
    private static readonly Dictionary<Race, (string Table, string Counts)> Groups = new()
    {
        [Race.White] = ("nh_white", "white"),
        [Race.Black] = ("nh_black", "black"),
        [Race.Asian] = ("nh_asian", "api"),
        [Race.Aian] = ("nh_aian", "aian"),
        [Race.Latino] = ("hispanic", "hispanic"),
    };

    /// <summary>The share of each race by five-year age group, sex and five-year period.</summary>
    public static BuildStep Shares { get; } = new("race_shares", ["population_projection"], context =>
    {
        var projection = CensusProjection.Of(context);
        var rows = new TableRows("race_shares", "year_start", "year_end", "sex", "age_start", "age_end", "race", "share");
        var cells = from years in projection.Years.Chunk(5)
                    from sex in Enum.GetValues<Sex>()
                    from ages in Enumerable.Range(0, NationEstimates.OldestAge + 1).Chunk(5)
                    select (years, sex, ages);
        foreach (var (years, sex, ages) in cells)
        {
            var people = Array.ConvertAll(Enum.GetValues<Race>(), race => ages.Sum(age => projection.People(years[0], sex, race, age)));
            foreach (var (race, count) in people.Index())
            {
                rows.Add(years[0], years[^1] + 1, sex, ages[0], ages[^1] + 1, race, Digits.Round(count / Math.Max(1, people.Sum()), 3));
            }
        }

        context.Add(rows);
    });

    /// <summary>
    /// The life tables of 2021 correct for misreported race, but show the pandemic's wider gaps. The death counts are not corrected, but
    /// their change from 2019 to 2020 is free of that bias, and takes the pandemic back out.
    /// </summary>
    public static BuildStep Mortality { get; } = new("mortality_by_race", ["race_life_tables", "race_deaths"], context =>
    {
        var tables = NchsTable.Read(context.File("race_life_tables"), "group", (file, column) => DeathRateFiles.Hazard(file, column), "qx");
        var counts = NchsTable.Read(context.File("race_deaths"), "race_eth", SourceCells.Amount, "mx");
        var rows = new TableRows("mortality_by_race", "sex", "race", "age_start", "age_end", "usual", "pandemic", "pandemic_rise");
        var ages = Enumerable.Range(0, OldestTabledAge + 1).ToList();
        foreach (var (sex, race) in Enum.GetValues<Sex>().SelectMany(sex => Enum.GetValues<Race>().Select(race => (sex, race))))
        {
            var (table, counted) = Groups.GetValueOrDefault(race, ("all", "total"));
            double Rise(string group, int age) =>
                counts.Ratio((group, FirstPandemicYear), (group, LastUsualYear), sex, Math.Min(age, OldestCountedAge));
            var pandemic = Graduation.SmoothLogs(ages.Select(age => tables.Ratio((table, 0), ("all", 0), sex, age)), Stiffness);
            var widening = Graduation.SmoothLogs(ages.Select(age => Rise(counted, age) / Rise("total", age)), 100 * Stiffness);
            var rise = Graduation.SmoothLogs(ages.Select(age => Rise("total", age)), Stiffness);
            ages.ForEach(age => rows.Add(sex, race, age, age + 1,
                Digits.Round(pandemic[age] / widening[age], 3), Digits.Round(pandemic[age], 3), Digits.Round(rise[age], 3)));
        }

        context.Add(rows);
    });

    /// <summary>NCHS gives White, Black and Hispanic women. What they leave of the total is mostly Asian women's, and is given to them.</summary>
    public static BuildStep Fertility { get; } = new("fertility_by_race", ["race_birth_rates", "race_deaths"], context =>
    {
        var rates = NchsTable.Read(context.File("race_birth_rates"), "race_eth", SourceCells.Amount, "fx");
        var people = NchsTable.Read(context.File("race_deaths"), "race_eth", SourceCells.Amount, "pop");
        string[] published = ["white", "black", "hispanic"];
        double Risk(string group, int age) => rates.Ratio((group, LastUsualYear), ("total", LastUsualYear), Sex.Female, age);
        double Share(string group, int age) => people.Ratio((group, LastUsualYear), ("total", LastUsualYear), Sex.Female, age);
        double RemainingRisk(int age) => Math.Clamp(
            (1 - published.Sum(group => Share(group, age) * Risk(group, age))) / Math.Max(0.01, 1 - published.Sum(group => Share(group, age))), 0.2, 3);

        var rows = new TableRows("fertility_by_race", "race", "age_start", "age_end", "relative_risk");
        var ages = Enumerable.Range(YoungestMother, OldestMother - YoungestMother + 1).ToList();
        foreach (var race in Enum.GetValues<Race>())
        {
            var risks = ages.Select(age => race switch
            {
                Race.White or Race.Black or Race.Latino => Risk(Groups[race].Counts, age),
                Race.Asian => RemainingRisk(age),
                _ => 1,
            });
            foreach (var (age, risk) in ages.Zip(Graduation.SmoothLogs(risks, stiffness: 5)))
            {
                rows.Add(race, age, age + 1, Digits.Round(risk, 3));
            }
        }

        context.Add(rows);
    });

    /// <summary>Splits a national rate among the races by their relative risks, so that the mean over the population is that rate.</summary>
    public static double[] Split(double rate, Func<int, double> riskOfRace, LookupTable shares, int year, Sex sex, int age)
    {
        double[] risks = [.. Enum.GetValues<Race>().Select(race => riskOfRace((int)race))];
        double[] weights = [.. Enum.GetValues<Race>().Select(race => shares.At(("year", year), ("sex", (int)sex), ("age", age), ("race", (int)race)))];
        var meanRisk = risks.Zip(weights, (risk, weight) => risk * weight).Sum() / weights.Sum();
        return Array.ConvertAll(risks, risk => Digits.Round(rate * risk / meanRisk, 3));
    }

    /// <summary>One value column of a table by group and age. Without a year column the year is 0; without a sex column, rows are women.</summary>
    private sealed class NchsTable(string name, Dictionary<(string Group, int Year, Sex Sex, int Age), double> values)
    {
        public static NchsTable Read(string path, string groupColumn, Func<DelimitedFile, int, double> readValue, string valueColumn)
        {
            using var file = DelimitedFile.Open(path, groupColumn, "age", valueColumn);
            int group = file.Column(groupColumn), age = file.Column("age"), value =
                file.Column(valueColumn), year = file.Find("year"), sex = file.Find("sex");
            var values = new Dictionary<(string, int, Sex, int), double>();
            while (file.Read())
            {
                if (!file.IsMissing(value) && (sex < 0 ? Sex.Female : file.SexOrBoth(sex)) is { } known)
                {
                    values[(file.Text(group), year < 0 ? 0 : file.Year(year), known, file.Ages(age).Start)] = readValue(file, value);
                }
            }

            return new(path, values);
        }

        /// <summary>One cell over another. Where either is zero the data say nothing, and the ratio is 1.</summary>
        public double Ratio((string Group, int Year) top, (string Group, int Year) bottom, Sex sex, int age) =>
            (At(top, sex, age), At(bottom, sex, age)) is ( > 0 and var above, > 0 and var below) ? above / below : 1;

        private double At((string Group, int Year) row, Sex sex, int age) => values.TryGetValue((row.Group, row.Year, sex, age), out var value)
            ? value
            : throw new InputException(
                $"{name}: there is no value for {row.Group}, sex {sex}, age {age}{(row.Year > 0 ? $", {row.Year}" : "")}. Add the row.");
    }
}
