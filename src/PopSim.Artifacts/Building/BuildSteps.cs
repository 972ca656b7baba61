namespace PopSim.Artifacts;

/// <summary>Every build step, in running order. A step may read the tables of earlier ones, and its own replace theirs.</summary>
internal static class BuildSteps
{
    public static IReadOnlyList<BuildStep> All { get; } =
    [
        // Geography, names, vital rates, business and targets.
        PlaceSteps.Places,
        StreetSteps.Streets,
        NameSteps.FirstNames,
        NameSteps.LastNames,
        BusinessSteps.Words,
        BusinessSteps.EmployerSizes,
        RaceSteps.Shares,
        RaceSteps.Mortality,
        RaceSteps.Fertility,
        VitalSteps.Mortality,
        VitalSteps.Fertility,
        VitalSteps.ParityFertility,
        VitalSteps.Schedule("period2019"),
        VitalSteps.Schedule("period2021"),
        VitalSteps.Schedule("cohort1964"),
        InternationalMigrationStep.Step,
        TargetSteps.Population,
        TargetSteps.StatesAndComponents,
        TargetSteps.ChildrenEverBorn,
        TargetSteps.HouseholdSizes,
        TargetSteps.LivingArrangements,

        // PUMS.
        ModelSteps.Rates,
        ModelSteps.Donors,
        ModelSteps.Flows,
        SurveyStep.Step,

        // The projection of education, language, work, religion and literacy.
        ProjectionStep.Step,
    ];
}
