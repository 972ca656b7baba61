using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Analysis;

/// <summary>Ages at death in the life table of the run's own death rates, beside those in the life table of its input rates.</summary>
internal static class DeathProfiles
{
    private const int BandYears = 10;

    /// <summary>One profile for each sex, or none if the run lacks the table or does not use its input rates as they are.</summary>
    public static Profile[] Of(Evidence run)
    {
        if (run.Changes("mortality"))
        {
            return [];
        }

        if (run.Cohort is { } cohort)
        {
            return cohort.Theory.HasMortality
                ? BySex(sex => [(cohort.Lives.ByAge("life_expectancy", SexIs(sex)), age => cohort.Theory.DeathRate(sex, age))]) : [];
        }

        if (run.BuiltIn("life_expectancy") is not { } table || run.Setting(
            "mortality", "table")?.ToString() is not { } name || !run.Artifact.Has("race_shares"))
        {
            return [];
        }

        var (rates, shares) = (run.Artifact.Lookup(name, "rate"), run.Artifact.Lookup("race_shares", "share"));
        var multiplier = run.Setting("mortality", "multiplier")?.GetValue<double>() ?? 1;
        return BySex(sex => Enumerable.Range(run.Run.Start.Year, table.LabelsOf("year").Count).Select(year => (
            table.ByAge("life_expectancy", Evidence.Year(year), SexIs(sex)),
            (Func<int, double>)(age => multiplier * NationalRate(rates, shares, year, sex, age)))));
    }

    private static (string, string) SexIs(Sex sex) => ("sex", Labels.Of<Sex>()[(int)sex]);

    private static double NationalRate(LookupTable rates, LookupTable shares, int year, Sex sex, int age)
    {
        var (sum, weight) = (0.0, 0.0);
        for (var race = 0; race < Labels.Of<Race>().Count; race++)
        {
            ReadOnlySpan<(string, int)> point = [("year", year), ("sex", (int)sex), ("age", age), ("race", race)];
            var share = shares.At(point);
            (sum, weight) = (sum + (share * rates.At(point)), weight + share);
        }

        return sum / weight;
    }

    private static Profile[] BySex(Func<Sex, IEnumerable<((Estimate Events, Estimate Years)[] Lived, Func<int, double> Rate)>> periodsOf) =>
        [.. Enum.GetValues<Sex>().Select(sex => Compare(sex, [.. periodsOf(sex)]))];

    private static Profile Compare(Sex sex, List<((Estimate Events, Estimate Years)[] Lived, Func<int, double> Rate)> periods)
    {
        var cells = new List<ProfileCell>();
        var (observed, expected) = ((Estimate)1, 1.0);
        var deaths = periods.Sum(period => period.Lived.Sum(age => age.Events.Value));
        for (var first = 0; first < LifeTable.OpenAge; first += BandYears)
        {
            var (hazard, input, expectedDeaths) = ((Estimate)0, 0.0, 0.0);
            for (var age = first; age < first + BandYears; age++)
            {
                var years = Estimate.Sum(periods.Select(period => period.Lived[age].Years));
                var implied = periods.Sum(period => period.Lived[age].Years.Value * period.Rate(age));
                hazard += Estimate.Sum(periods.Select(period => period.Lived[age].Events)) / years;
                (input, expectedDeaths) = (input + (implied / years.Value), expectedDeaths + implied);
            }

            var surviving = Math.Exp(-hazard.Value);
            var (observedNext, expectedNext) = (observed * hazard.Through(surviving, -surviving), expected * Math.Exp(-input));
            cells.Add(new($"{first}-{first + BandYears - 1}", first + (BandYears / 2), observed - observedNext,
                expected - expectedNext, expectedDeaths / (expected - expectedNext)));
            (observed, expected) = (observedNext, expectedNext);
        }

        cells.Add(new($"{LifeTable.OpenAge}+", LifeTable.OpenAge + (BandYears / 2), observed, expected, deaths));
        return new($"Ages at death, {(sex == Sex.Male ? "males" : "females")}", "Age, in ten-year bands", "The life table of the input rates", cells);
    }
}
