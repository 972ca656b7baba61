namespace PopSim.Artifacts;

/// <summary>
/// Builds the nation from two kinds of PUMS file, and keeps no record of either. The detailed files have relationships and marital
/// histories but cover few states. The national file covers everyone, with few columns.
/// </summary>
internal static class ModelSteps
{
    private const string Detailed = "detailed_pums";
    private const string National = "national_pums";
    private const string Estimates = "state_estimates";

    public static BuildStep Rates { get; } = new("model_rates", [Detailed, National], context =>
    {
        var (detailed, national) = Samples(context);
        new MoveRates(national.Has(Answers.MigrationAsked) ? national : detailed).AddRates(context);
        new MoveRates(detailed).AddJoinRelationships(context);
        WorkEstimates.AddEmployment(context, national);
        WorkEstimates.AddIncome(context, national);
        UnionEstimates.AddRates(context, detailed);
        UnionEstimates.AddAgeGaps(context, detailed);
    });

    public static BuildStep Donors { get; } = new("model_donors", [Detailed, National, "national_estimates", Estimates, "state_age_estimates"], context =>
    {
        var (detailed, national) = Samples(context);
        var map = PumaMap.Of(context);
        var start = StartingPopulation.Read(context, map);
        var structure = new HouseholdStructure(SurveyDonors.Residents(detailed));
        var immigrants = SyntheticImmigrants.Draw(context, national, detailed, structure, start);
        var residents = SyntheticResidents.Draw(context, national, structure, start, immigrants);
        residents.AddTables(context, "donor");
        immigrants.AddTables(context, "immigrant");
        HouseholdShares.AddTables(context, residents);
        EmigrationRates.AddTables(context, residents, immigrants);
    });

    public static BuildStep Flows { get; } = new("model_flows", [Detailed, Estimates, "state_flows"], context =>
        ModelFlows.AddTables(context, PumsReader.Of(context, Detailed)));

    private static (PumsSample Detailed, PumsSample National) Samples(BuildContext context) =>
        (PumsReader.Of(context, Detailed), PumsReader.Of(context, National, needsRelationships: false));
}
