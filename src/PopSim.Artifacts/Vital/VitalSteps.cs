using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Builds the tables of death and birth rates.</summary>
internal static class VitalSteps
{
    private const int OldestAge = SourceCells.OldestAge;
    private const int FirstPandemicYear = 2020, LastPandemicYear = 2021;

    /// <summary>The last parity band is open.</summary>
    private const int HighestParity = 30;

    public static BuildStep Mortality { get; } = new("mortality", ["death_rates"], context =>
    {
        var schedules = DeathRateFiles.Read(context.Files("death_rates"));
        LookupTable usual = context.Lookup("mortality_by_race", "usual"), pandemic = context.Lookup("mortality_by_race", "pandemic");
        LookupTable rise = context.Lookup("mortality_by_race", "pandemic_rise"), shares = context.Lookup("race_shares", "share");
        var rows = new TableRows("mortality", "year_start", "year_end", "sex", "age_start", "age_end", "race", "rate");
        foreach (var (sex, national) in Enum.GetValues<Sex>().Zip(schedules))
        {
            // Where the files leave 2020 out, it is 2019 raised as NCHS's counts rose, since a straight line to 2021 would miss half the rise.
            if (national.Has(FirstPandemicYear - 1) && !national.Has(FirstPandemicYear) && national.Has(LastPandemicYear))
            {
                foreach (var (age, rate) in national.In(FirstPandemicYear - 1, outsideAges: null).Index())
                {
                    national.Set(FirstPandemicYear, (age, age + 1), rate * rise.At(("sex", (int)sex), ("race", 0), ("age", age)));
                }
            }

            foreach (var (start, end) in RateSchedules.YearBands)
            {
                var year = (start + end - 1) / 2;
                var risks = year is >= FirstPandemicYear and <= LastPandemicYear ? pandemic : usual;
                foreach (var (age, rate) in Graduation.Mortality(national.In(year, outsideAges: null)).Index())
                {
                    var byRace = RaceSteps.Split(rate, race => risks.At(("sex", (int)sex), ("race", race), ("age", age)), shares, year, sex, age);
                    foreach (var (race, raceRate) in byRace.Index())
                    {
                        rows.Add(start, end, sex, age, EndOf(age, DeathRateFiles.AgeCount), race, raceRate);
                    }
                }
            }
        }

        context.Add(rows);
    });

    public static BuildStep Fertility { get; } = new("fertility", ["birth_rates"], context =>
    {
        var national = BirthRateFiles.Read(context.Files("birth_rates"));
        LookupTable risks = context.Lookup("fertility_by_race", "relative_risk"), shares = context.Lookup("race_shares", "share");
        var rows = new TableRows("fertility", "year_start", "year_end", "age_start", "age_end", "race", "rate");
        foreach (var (start, end) in RateSchedules.YearBands)
        {
            var year = (start + end - 1) / 2;
            foreach (var (age, ageEnd, rate) in AgeBands(Graduation.Fertility(national.In(year, outsideAges: 0))))
            {
                foreach (var (race, raceRate) in RaceSteps.Split(rate, race =>
                    risks.At(("race", race), ("age", age)), shares, year, Sex.Female, age).Index())
                {
                    rows.Add(start, end, age, ageEnd, race, raceRate);
                }
            }
        }

        context.Add(rows);
    });

    public static BuildStep ParityFertility { get; } = new("parity_fertility", ["parity_rates"], context =>
        context.Add(ParityTable("parity_fertility", context.File("parity_rates"))));

    /// <summary>One schedule of each kind for a named period or cohort, as mortality_NAME and parity_fertility_NAME.</summary>
    public static BuildStep Schedule(string name) => new($"rates_{name}", [$"death_rates_{name}", $"parity_rates_{name}"], context =>
    {
        var rows = new TableRows($"mortality_{name}", "sex", "age_start", "age_end", "rate");
        foreach (var (sex, schedule) in Enum.GetValues<Sex>().Zip(DeathRateFiles.Read(context.Files($"death_rates_{name}"))))
        {
            foreach (var (age, rate) in Graduation.Mortality(schedule.In(int.MaxValue, outsideAges: null)).Index())
            {
                rows.Add(sex, age, EndOf(age, DeathRateFiles.AgeCount), Digits.Round(rate, 4));
            }
        }

        context.Add(rows);
        context.Add(ParityTable($"parity_fertility_{name}", context.File($"parity_rates_{name}")));
    });

    private static TableRows ParityTable(string name, string path)
    {
        var rows = new TableRows(name, "parity_start", "parity_end", "age_start", "age_end", "rate");
        foreach (var (parity, rates) in Graduation.Parities(BirthRateFiles.ReadParities(path)).Index())
        {
            foreach (var (age, end, rate) in AgeBands(rates))
            {
                rows.Add(parity, parity + 1 < BirthRateFiles.ParityCount ? parity + 1 : HighestParity, age, end, Digits.Round(rate, 4));
            }
        }

        return rows;
    }

    /// <summary>Single ages where there are births, and one band of zero on either side.</summary>
    private static IEnumerable<(int Start, int End, double Rate)> AgeBands(double[] rates)
    {
        int first = Math.Max(0, Array.FindIndex(rates, rate => rate > 0)), end = Array.FindLastIndex(rates, rate => rate > 0) + 1;
        (int Start, int End, double Rate)[] bands =
            [(0, first, 0), .. rates[first..end].Select((rate, i) => (first + i, first + i + 1, rate)), (end, OldestAge, 0)];
        return bands.Where(band => band.End > band.Start);
    }

    private static int EndOf(int age, int ageCount) => age + 1 < ageCount ? age + 1 : OldestAge;
}
