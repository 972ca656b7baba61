namespace PopSim.Artifacts;

/// <summary>Turns PUMS records into donors, with the survey's own weights.</summary>
internal static class SurveyDonors
{
    /// <summary>Households by their household weight, and people in group quarters by their person weight.</summary>
    public static DonorSet Residents(PumsSample sample)
    {
        var donors = new DonorSet();
        foreach (var household in sample.Households)
        {
            donors.Add(household.Place, household.Kind, household.Weight, Tidy(sample.Members(household)));
        }

        return donors;
    }

    /// <summary>
    /// People who lived abroad a year ago. They came as a household if its reference person is one of them, and otherwise
    /// each came alone, to group quarters or to join a household.
    /// </summary>
    public static DonorSet Immigrants(PumsSample sample)
    {
        var immigrants = new DonorSet();
        foreach (var household in sample.Households)
        {
            var members = sample.Members(household);
            if (members[0].YearAgo == YearAgo.Abroad)
            {
                immigrants.Add(household.Place, household.Kind, household.Weight, Tidy([.. members.Where(member => member.YearAgo == YearAgo.Abroad)]));
                continue;
            }

            foreach (var member in members)
            {
                if (member.YearAgo == YearAgo.Abroad)
                {
                    var person = Traits(member);
                    immigrants.Add(household.Place, DonorKind.Joiner, member.Weight,
                        person with { Relationship = person.Relationship.AsJoiningImmigrant });
                }
            }
        }

        return immigrants;
    }

    private static Person Traits(in PumsPerson member) =>
        member.Traits with { YearsMarried = member.Traits.IsMarried ? member.YearsSinceWedding : (sbyte)-1 };

    /// <summary>Relabels the few members whom a simulation cannot hold: a second partner, or a parent and child too close in age.</summary>
    private static Person[] Tidy(ReadOnlySpan<PumsPerson> members)
    {
        var people = new Person[members.Length];
        var partnered = false;
        for (var i = 0; i < people.Length; i++)
        {
            var person = Traits(members[i]);
            var gap = members[0].Traits.Age - person.Age;
            var relationship = person.Relationship switch
            {
                { IsSpouseOrPartner: true } when partnered => Relationship.OtherNonrelative,
                Relationship.BiologicalChild when gap < Person.ParentGap => Relationship.OtherRelative,
                Relationship.Parent when -gap < Person.ParentGap => Relationship.OtherRelative,
                var given => given,
            };
            partnered |= relationship.IsSpouseOrPartner;
            people[i] = person with { Relationship = relationship };
            if (relationship.IsSpouse)
            {
                people[0] = people[0] with { MaritalStatus = people[0].MaritalStatus ?? MaritalStatus.Married };
                people[i] = people[i] with { MaritalStatus = person.MaritalStatus ?? MaritalStatus.Married };
            }
        }

        return people;
    }
}
