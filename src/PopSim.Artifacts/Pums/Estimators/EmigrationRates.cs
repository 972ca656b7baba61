namespace PopSim.Artifacts;

/// <summary>
/// Emigration as immigration less net migration. Nobody surveys those who have left, so emigrants are taken to resemble
/// recent immigrants in kind of move, age, sex, race and nativity.
/// </summary>
internal static class EmigrationRates
{
    /// <summary>The last year before the pandemic, and the first of the bundled model.</summary>
    public const int BaseYear = 2019;

    /// <summary>No stratum empties within a year, however few of its people the sample has.</summary>
    private const double HighestRate = 0.5;

    private static readonly AgeBands Bands = AgeBands.Standard;

    /// <summary>The nation's <c>immigrants</c> or <c>emigrants</c> in a year.</summary>
    public static double National(BuildContext context, string flow, int year) => context.Lookup("international_migration", flow).At(("year", year));

    /// <summary>Adds <c>household_emigration</c>, <c>gq_emigration</c> and <c>person_emigration</c>.</summary>
    public static void AddTables(BuildContext context, DonorSet residents, DonorSet immigrants)
    {
        var leavingPerArrival = National(context, "immigrants", BaseYear) is > 0 and var arrivals
            ? National(context, "emigrants", BaseYear) / arrivals
            : 0;
        var (households, groupQuarters, individuals) = (Model(), Model(), Model());

        // A household's move is counted in people, under its reference person's stratum, on both sides of the rate.
        foreach (var household in immigrants.Households)
        {
            var model = household.Kind switch { DonorKind.Household => households, DonorKind.Joiner => individuals, _ => groupQuarters };
            model.Add(StratumOf(immigrants.Members(household)[0]), household.Weight * household.Size * leavingPerArrival, exposure: 0);
        }

        foreach (var household in residents.Households)
        {
            var members = residents.Members(household);
            (household.Kind == DonorKind.Household ? households : groupQuarters).Add(StratumOf(members[0]), events: 0, household.Weight * household.Size);
            foreach (var member in members[1..])
            {
                individuals.Add(StratumOf(member), events: 0, household.Weight);
            }
        }

        context.Add(Tabulate("household_emigration", households));
        context.Add(Tabulate("gq_emigration", groupQuarters));
        context.Add(Tabulate("person_emigration", individuals));
    }

    private static RateModel Model() => new(
        s => new(0, Other: s.Other), s => new(s.Band), s => new(s.Band, Other: s.Other), s => new(0, Race: s.Race, Other: s.Other),
        s => new(s.Band, s.Sex), s => s);

    private static Stratum StratumOf(in Person person) => Bands.Of(person) with { Other = person.BornInUs ? 1 : 0 };

    private static TableRows Tabulate(string name, RateModel model)
    {
        var rows = new TableRows(name, "age_start", "age_end", "sex", "race", "born_in_us", "rate");
        foreach (var stratum in Bands.Strata().SelectMany(stratum => (Stratum[])[stratum, stratum with { Other = 1 }]))
        {
            rows.Add(Bands.Start(stratum.Band), Bands.End(stratum.Band), stratum.Sex, stratum.Race, stratum.Other,
                Digits.Round(Math.Min(HighestRate, model[stratum])));
        }

        return rows;
    }
}
