using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>Who in a household is a child's guardian, by the concept model's rules.</summary>
internal sealed class GuardianRules(Residents residents, HouseholdSettings settings, Clock clock)
{
    private const int SmallestAgeGap = 18;
    private const int LargestAgeGap = 45;

    private enum Candidates
    {
        Parents,
        RelativesOfParentAge,
        NonrelativesOfParentAge,
        AdultNonrelatives,
    }

    /// <summary>Makes someone the first guardian, and their partner at home the second. Failing a partner, a mother's second is the living father.</summary>
    public void Appoint(int guardian, int ward)
    {
        var second = guardian == Table.None ? Table.None : PartnerAtHome(guardian);
        if (second == Table.None && settings.FollowKinLinks && guardian == residents.Mother[ward] && residents.IsHoused(residents.Father[ward]))
        {
            second = residents.Father[ward];
        }

        (residents.Guardian1[ward], residents.Guardian2[ward]) = (guardian, second == ward ? Table.None : second);
    }

    public int AtHome(int child, ref Draws draws)
    {
        var household = residents.Household[child];
        var (label, reference) = (residents.Relationship[child], residents.Reference[household]);
        if (label.IsChild())
        {
            return reference;
        }

        if (settings.FollowKinLinks && (residents.LivesIn(residents.Mother[child], household) || residents.LivesIn(residents.Father[child], household)))
        {
            return residents.LivesIn(residents.Mother[child], household) ? residents.Mother[child] : residents.Father[child];
        }

        return label.IsPartner() ? Table.None
            : child == reference ? Pick(child, Candidates.Parents, ref draws) ?? Pick(child, Candidates.RelativesOfParentAge, ref draws) ?? Table.None
            : label.IsRelative() ? Pick(child, Candidates.RelativesOfParentAge, ref draws) ?? reference
            : Pick(child, Candidates.NonrelativesOfParentAge, ref draws) ?? Pick(child, Candidates.AdultNonrelatives, ref draws)
                ?? (settings.KeepFamiliesTogether ? reference : Table.None);
    }

    private int PartnerAtHome(int guardian)
    {
        var (household, label) = (residents.Household[guardian], residents.Relationship[guardian]);
        if (settings.FollowKinLinks)
        {
            return residents.LivesIn(residents.Partner[guardian], household) ? residents.Partner[guardian] : Table.None;
        }

        if (label == Relationship.ReferencePerson)
        {
            foreach (var member in residents.Members(household))
            {
                if (residents.Relationship[member].IsPartner())
                {
                    return member;
                }
            }
        }

        return label.IsPartner() ? residents.Reference[household] : Table.None;
    }

    private int? Pick(int child, Candidates candidates, ref Draws draws)
    {
        int? picked = null;
        var seen = 0;
        foreach (var member in residents.Members(residents.Household[child]))
        {
            var label = residents.Relationship[member];
            var ofParentAge = residents.Age(member, residents.BirthDate[child]) is >= SmallestAgeGap and <= LargestAgeGap;
            var fits = candidates switch
            {
                Candidates.Parents => label is Relationship.Parent or Relationship.ParentInLaw,
                Candidates.RelativesOfParentAge => label.IsRelative() && ofParentAge,
                Candidates.NonrelativesOfParentAge => !label.IsRelative() && ofParentAge,
                _ => !label.IsRelative() && !residents.IsMinor(member, clock.Today),
            };
            picked = fits && draws.Below(++seen) == 0 ? member : picked;
        }

        return picked;
    }
}
