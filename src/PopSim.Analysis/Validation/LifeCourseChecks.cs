using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Analysis;

/// <summary>The four tests of Willekens, "Validation of the simulation" (VirtualPop, 2024), and the summary figures that it quotes.</summary>
internal static class LifeCourseChecks
{
    private const string Group = "Life courses";
    private const string NeedsCohort = "It needs a cohort followed from birth, such as the spec virtualpop.";
    private const string RatesChanged = "A scenario or alignment changes the rates.";
    private const string TooShort = "The run ends before the first generation has finished, or the spec leaves this out.";

    // Period rates describe no real cohort. The paper's own simulation is this far from the survey, for childless women of 40 to 44.
    private const double SurveyGap = 0.15;

    // Steps do not begin on birthdays, which blurs a share by a little. A population also differs from the nation in its mix of races.
    private const double ShareAllowance = 0.002;
    private const double MixAllowance = 0.05;

    public static IEnumerable<Check> Of(Evidence run)
    {
        var cohort = run.Cohort;
        var (deathsChanged, birthsChanged) = (run.Changes("mortality"), run.Changes("fertility"));
        Check Compare(string name, Profile? profile, bool changed)
        {
            var check = new Check(Group, name, CohortEvidence.FromRates, fitted: true);
            return cohort is null ? check.Skip(NeedsCohort) : changed ? check.Skip(RatesChanged) : profile is null
                ? check.Skip(TooShort) : check.Matches(profile, _ => ShareAllowance);
        }

        return
        [
            .. AgesAtDeath(run),
            Compare("Mothers by number of children", cohort?.Mothers, birthsChanged),
            Compare("Children ever born by age, against the rates", cohort?.ChildrenEverBorn, birthsChanged),
            AgainstSurvey(run),
            Compare("Age at mother's death", cohort?.MothersDeaths, birthsChanged || deathsChanged),
            .. cohort is null ? [] : Summaries(cohort, deathsChanged, birthsChanged),
        ];
    }

    private static IEnumerable<Check> AgesAtDeath(Evidence run) => run.AgesAtDeath.Count == 0
        ? [new Check(Group, "Ages at death", "The life table of the input rates", fitted: true)
            .Skip(run.Changes("mortality") ? RatesChanged : "The run has no life table.")]
        : run.AgesAtDeath.Select(profile =>
            new Check(Group, profile.Name, profile.Source, fitted: true)
                .Matches(profile, share => ShareAllowance + (run.Cohort is null ? MixAllowance * share : 0)));

    private static Check AgainstSurvey(Evidence run)
    {
        // A population's starting parities were chosen to be like the survey's; a cohort's rates owe it nothing.
        var check = new Check(Group, "Children ever born by age, against the survey", ParityProfile.Survey, fitted: run.Cohort is null);
        return run.Cohort is not null && run.Changes("fertility") ? check.Skip(RatesChanged)
            : ParityProfile.BesideSurvey(run) is { } profile ? check.Worst(profile, (one, cell) => one.Within(cell.Observed, cell.Expected, SurveyGap))
            : check.Skip("The run has no count of women by children ever born.");
    }

    private static IEnumerable<Check> Summaries(CohortEvidence cohort, bool deathsChanged, bool birthsChanged)
    {
        const string Deaths = "Human Mortality Database, United States, 2021", Births = "Human Fertility Database, United States, 2021";
        var theory = cohort.Theory;
        (string Name, Estimate? Value, bool Changed, double Implied, double Published, double Tolerance, string Source)[] figures =
        [
            ("Male life expectancy", cohort.LifeExpectancy(Sex.Male), deathsChanged, theory.LifeExpectancy(Sex.Male), 73.62, 0.1, Deaths),
            ("Female life expectancy", cohort.LifeExpectancy(Sex.Female), deathsChanged, theory.LifeExpectancy(Sex.Female), 79.37, 0.1, Deaths),
            ("Total fertility", cohort.TotalFertility, birthsChanged, theory.TotalFertility, 1.662, 0.01, Births),
            ("Childless women", cohort.Childless, birthsChanged, theory.ShareWith(0, 56, 57), 0.229, 0.003, Births),
        ];
        foreach (var (name, value, changed, implied, published, tolerance, source) in figures)
        {
            var obstacle = changed ? RatesChanged : value is null ? TooShort : null;
            var own = new Check(Group, $"{name}, against the rates", CohortEvidence.FromRates, fitted: true) { IsShare = published < 1 };
            var outside = new Check(Group, $"{name}, against the published figure", source, fitted: true) { IsShare = published < 1 };
            yield return obstacle is null ? own.Matches(value!, implied, tolerance / 4, cohort.Women) : own.Skip(obstacle);
            obstacle ??= cohort.Rates == "period2021" ? null : "The published figure is for the rates period2021.";
            yield return obstacle is null ? outside.Within(value!, published, tolerance) : outside.Skip(obstacle);
        }
    }
}
