namespace PopSim.Artifacts;

/// <summary>The concept model's four kinds of domestic move.</summary>
internal enum MoveKind
{
    None,
    Household,
    NewHousehold,
    GroupQuarters,
    Join,
}

/// <summary>Rates of each kind of move by age, sex and race, and the relationships that movers take up.</summary>
internal sealed class MoveRates
{
    private static readonly AgeBands Bands = AgeBands.Standard;
    private static readonly int RelationshipCount = Enum.GetValues<Relationship>().Length;

    private readonly Dictionary<MoveKind, RateModel> rates = Enum.GetValues<MoveKind>().ToDictionary(kind => kind, _ => RateModel.ByAgeSexRace());
    private readonly Dictionary<(MoveKind Kind, int? Band, Sex? Sex, Race? Race), SampledShares> relationships = [];

    public MoveRates(PumsSample sample)
    {
        foreach (var household in sample.Households)
        {
            var members = sample.Members(household);
            var together = MovedTogether(members);
            if (members.Count > 1 && members[0].YearAgo != YearAgo.Unknown)
            {
                rates[MoveKind.Household].Observe(Bands.Of(members[0].Traits), household.Weight, together);
            }

            foreach (var member in members.Where(member => member.YearAgo != YearAgo.Unknown))
            {
                Observe(member, KindOf(member, household.Kind, together));
            }
        }
    }

    /// <summary>Adds <c>household_moves</c>, <c>individual_moves</c> and <c>gq_move_kinds</c>, none of which needs relationships.</summary>
    public void AddRates(BuildContext context)
    {
        (string, Func<Stratum, double>) Column(string name, MoveKind kind) => (name, stratum => rates[kind][stratum]);

        context.Add(Bands.Tabulate("household_moves", Column("rate", MoveKind.Household)));
        context.Add(Bands.Tabulate(
            "individual_moves",
            Column("gq_rate", MoveKind.GroupQuarters), Column("new_household_rate", MoveKind.NewHousehold), Column("join_rate", MoveKind.Join)));
        context.Add(Bands.Tabulate(
            "gq_move_kinds",
            ("institutional_share", stratum =>
                Shares(MoveKind.GroupQuarters, stratum, Relationship.Noninstitutionalized)[(int)Relationship.Institutionalized])));
    }

    /// <summary>Adds <c>join_relationships</c>.</summary>
    public void AddJoinRelationships(BuildContext context)
    {
        var joins = new TableRows("join_relationships", "age_start", "age_end", "sex", "race", "relationship", "share");
        foreach (var stratum in Bands.Strata())
        {
            foreach (var (relationship, share) in Shares(MoveKind.Join, stratum, Relationship.OtherRelative).Index())
            {
                joins.Add(Bands.Start(stratum.Band), Bands.End(stratum.Band), stratum.Sex, stratum.Race, relationship, Digits.Round(share));
            }
        }

        context.Add(joins);
    }

    /// <summary>Infants are not asked where they lived, so they count as moving with the rest.</summary>
    private static bool MovedTogether(ArraySegment<PumsPerson> members) =>
        members.Count > 1 && members[0].YearAgo == YearAgo.ElsewhereInUs
            && members.All(member => member.YearAgo is YearAgo.ElsewhereInUs or YearAgo.Unknown);

    private static MoveKind KindOf(in PumsPerson person, DonorKind home, bool movedTogether) =>
        person.YearAgo != YearAgo.ElsewhereInUs ? MoveKind.None
        : movedTogether ? MoveKind.Household
        : home != DonorKind.Household ? MoveKind.GroupQuarters
        : person.Traits.Relationship == Relationship.ReferencePerson ? MoveKind.NewHousehold
        : MoveKind.Join;

    private void Observe(in PumsPerson person, MoveKind move)
    {
        var stratum = Bands.Of(person.Traits);
        foreach (var kind in (ReadOnlySpan<MoveKind>)[MoveKind.NewHousehold, MoveKind.GroupQuarters, MoveKind.Join])
        {
            rates[kind].Observe(stratum, person.Weight, kind == move);
        }

        if (move is MoveKind.GroupQuarters or MoveKind.Join)
        {
            foreach (var group in Groups(move, stratum))
            {
                group.Observe((int)person.Traits.Relationship, person.Weight);
            }
        }
    }

    /// <summary>A stratum's own movers, then those of its age and sex, then those of its age.</summary>
    private SampledShares[] Groups(MoveKind kind, Stratum stratum)
    {
        SampledShares Group(Sex? sex, Race? race) =>
            relationships.GetValueOrDefault((kind, stratum.Band, sex, race)) ?? (relationships[(kind, stratum.Band, sex, race)] = new(RelationshipCount));

        return [Group(stratum.Sex, stratum.Race), Group(stratum.Sex, null), Group(null, null)];
    }

    /// <summary>The smoothed relationships after a move. <paramref name="fallback"/> serves an age at which nobody in the sample moved so.</summary>
    private double[] Shares(MoveKind kind, Stratum stratum, Relationship fallback)
    {
        var smoothed = Groups(kind, stratum).Aggregate((own, larger) => own.SmoothedBy(larger));
        if (smoothed.IsEmpty)
        {
            smoothed.Observe((int)fallback, 1);
        }

        return smoothed.Shares();
    }
}
