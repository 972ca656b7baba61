namespace PopSim.Artifacts;

/// <summary>Builds from a user's PUMS files. The donors are the real records, and each estimate whose columns the files have is made from them.</summary>
internal static class SurveyStep
{
    public const string Source = "pums";
    public const string Credit = "American Community Survey PUMS, US Census Bureau, supplied by the user";

    public static BuildStep Step { get; } = new("pums", [Source], context =>
    {
        var (sample, map) = (PumsReader.Of(context, Source), PumaMap.Of(context));
        var residents = SurveyDonors.Residents(sample);
        var covered = sample.Households.Select(household => household.State).ToHashSet();
        residents.AddTables(context, "donor");
        HouseholdShares.AddTables(context, residents);

        var askedMigration = sample.Has(Answers.MigrationAsked);
        if (askedMigration)
        {
            var moves = new MoveRates(sample);
            moves.AddRates(context);
            moves.AddJoinRelationships(context);
            SurveyFlows.AddTables(context, sample, map);
        }

        var immigrants = SurveyDonors.Immigrants(sample);
        if (immigrants.Households.Count == 0)
        {
            context.Note("The files show nobody who lived abroad a year ago (MIG), so immigrants are the base artifact's, for the same states.");
            var scale = residents.Population / Enumerable.Range(0, map.Count).Where(place => covered.Contains(map.StateOf[place]))
                .Sum(place => map.Population[place]);
            immigrants = DonorSet.FromTables(context.Table, "immigrant")
                .Reweighted((household, _) => covered.Contains(map.StateOf[household.Place]) ? Digits.Round(household.Weight * scale) : 0);
        }

        immigrants.AddTables(context, "immigrant");
        EmigrationRates.AddTables(context, residents, immigrants);
        WorkEstimates.AddEmployment(context, sample);
        WorkEstimates.AddIncome(context, sample);
        UnionEstimates.AddRates(context, sample);
        UnionEstimates.AddAgeGaps(context, sample);
        var states = string.Join(", ", covered.Order());
        context.Note(FormattableString.Invariant($"Read {sample.People.Length:N0} people in {states}, who stand for {residents.Population:N0}."));
    });
}
