namespace PopSim.Artifacts;

/// <summary>Tables that describe how the donors live, which a simulation steers by.</summary>
internal static class HouseholdShares
{
    private const int OldestRecentCouple = 50;

    /// <summary>Narrow where people leave home and marry.</summary>
    public static AgeBands Bands { get; } = new(0, 15, 18, 19, 20, 21, 22, 23, 25, 27, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85, 90, 120);

    /// <summary>Adds <c>gq_residence</c>, <c>living_arrangements</c> and <c>partner_races</c>.</summary>
    public static void AddTables(BuildContext context, DonorSet donors)
    {
        var (institutional, other) = (RateModel.ByAgeSexRace(), RateModel.ByAgeSexRace());
        foreach (var (household, person) in donors.Everyone())
        {
            institutional.Observe(Bands.Of(person), household.Weight, household.Kind == DonorKind.Institutional);
            other.Observe(Bands.Of(person), household.Weight, household.Kind == DonorKind.Noninstitutional);
        }

        double Capped(RateModel share, Stratum stratum) => share[stratum] / Math.Max(1, institutional[stratum] + other[stratum]);
        context.Add(Bands.Tabulate("gq_residence", ("institutional_share", s => Capped(institutional, s)),
            ("noninstitutional_share", s => Capped(other, s))));
        context.Add(LivingArrangements(donors));
        context.Add(PartnerRaces(donors));
    }

    private static TableRows LivingArrangements(DonorSet donors)
    {
        string[] columns = ["married", "with_spouse", "cohabiting", "with_parent", "alone"];
        var shares = Array.ConvertAll(columns, _ => new RateModel(s => new(s.Band), s => s));
        foreach (var household in donors.Households.Where(household => household.Kind == DonorKind.Household))
        {
            var members = donors.Members(household).ToArray();
            var couple = Array.Find(members, member => member.Relationship.IsSpouseOrPartner).Relationship;
            foreach (var person in members)
            {
                var isHead = person.Relationship == Relationship.ReferencePerson;
                var union = isHead ? couple : person.Relationship;
                var cohabits = union.IsSpouseOrPartner && !union.IsSpouse;
                var withParent = person.Relationship.IsOwnChild || (isHead && Array.Exists(members, member => member.Relationship == Relationship.Parent));
                ReadOnlySpan<bool> answers =
                    [person.MaritalStatus == MaritalStatus.Married, union.IsSpouse, cohabits, withParent, members.Length == 1];
                for (var c = 0; c < columns.Length; c++)
                {
                    shares[c].Observe(new Stratum(Bands.Of(person.Age), person.Sex), household.Weight, answers[c]);
                }
            }
        }

        var rows = new TableRows("living_arrangements", ["age_start", "age_end", "sex", .. columns]);
        foreach (var stratum in Bands.Strata().Where(stratum => stratum.Race == default))
        {
            rows.Add([Bands.Start(stratum.Band), Bands.End(stratum.Band), stratum.Sex,
                .. shares.Select(share => Digits.Round(Math.Min(1, share[stratum])))]);
        }

        return rows;
    }

    /// <summary>The square root of the odds ratio of each pair of races among younger couples, which the races' sizes do not affect.</summary>
    private static TableRows PartnerRaces(DonorSet donors)
    {
        var races = Enum.GetValues<Race>();
        var couples = new double[races.Length, races.Length];
        var (total, count) = (0.0, 0);
        foreach (var (household, partner) in donors.Everyone()
            .Where(member => member.Person.Relationship.IsSpouseOrPartner && member.Person.Age < OldestRecentCouple))
        {
            var head = donors.Members(household)[0];
            couples[(int)head.Race, (int)partner.Race] += household.Weight / 2;
            couples[(int)partner.Race, (int)head.Race] += household.Weight / 2;
            (total, count) = (total + household.Weight, count + 1);
        }

        // Imaginary couples, one of each race and a twentieth of each mix, keep a race that the sample lacks near the usual odds.
        var unit = count == 0 ? 1 : total / count;
        double Couples(Race a, Race b) => couples[(int)a, (int)b] + (a == b ? unit : unit / 20);
        var rows = new TableRows("partner_races", "race", "partner_race", "affinity");
        foreach (var (a, b) in races.SelectMany(_ => races, (a, b) => (a, b)))
        {
            rows.Add(a, b, Digits.Round(Math.Min(1, Couples(a, b) / Math.Sqrt(Couples(a, a) * Couples(b, b))), 3));
        }

        return rows;
    }
}
