using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>
/// Who lives with a reference person, fitted to files that have relationships. Members come one by one in order of relationship,
/// oldest first, and each one's relationship, age, sex and marital status depend on the reference person and on the member before.
/// </summary>
internal sealed class HouseholdStructure
{
    /// <summary>Shifts a difference of ages into the range of outcomes.</summary>
    private const int GapOffset = 120;
    private const int YoungestSpouse = 17;
    private const int ShortestGeneration = 15;
    private const int OldestFosterChild = 20;
    private const int MostTries = 30;

    private readonly ChoiceTree relationships = new(Enum.GetValues<Relationship>().Length);
    private readonly ChoiceTree ageGaps = new((2 * GapOffset) + 1, strength: 30);
    private readonly ChoiceTree sexes = new(2);
    private readonly ChoiceTree statuses = new(Enum.GetValues<MaritalStatus>().Length);
    private readonly ChoiceTree weddingAges = new(GapOffset + 1, strength: 30);

    public HouseholdStructure(DonorSet households)
    {
        foreach (var household in households.Households)
        {
            Person[] members = [.. households.Members(household).ToArray().OrderBy(member => member.Relationship).ThenByDescending(member => member.Age)];
            var hasSpouse = members is [_, { Relationship.IsSpouse: true }, ..];
            foreach (var (i, member) in members.Index())
            {
                if (i > 0)
                {
                    relationships.Observe((int)member.Relationship, household.Weight, RelationshipFeatures(members, i, hasSpouse));
                    ageGaps.Observe(Anchor(members, i).Age - member.Age + GapOffset, household.Weight, AgeFeatures(members, i));
                    sexes.Observe((int)member.Sex, household.Weight, SexFeatures(member));
                }

                if (member is { MaritalStatus: { } status, Age: >= Person.YoungestAdult })
                {
                    statuses.Observe((int)status, household.Weight, StatusFeatures(members, i));
                }

                if (member.YearsMarried >= 0)
                {
                    weddingAges.Observe(member.Age - member.YearsMarried, household.Weight, WeddingFeatures(member));
                }
            }
        }
    }

    /// <summary>Fills in the relationship, age and sex of everyone after the reference person.</summary>
    public void DrawMembers(Span<Person> members, bool hasSpouse, ref Draws draws)
    {
        for (var i = 1; i < members.Length; i++)
        {
            var relationship = (Relationship)relationships.Draw(ref draws, RelationshipFeatures(members, i, hasSpouse));
            members[i] = members[0] with { Relationship = i > 1 && relationship.IsSpouseOrPartner ? Relationship.OtherNonrelative : relationship };
            if (DrawAge(members, i, ref draws) is not { } age)
            {
                // A reference person of 16 has no grandchild, so the member becomes a relative of the same age.
                (members[i], age) = (members[i] with { Relationship = Relationship.OtherRelative }, members[0].Age);
            }

            members[i] = members[i] with { Age = (byte)age };
            members[i] = members[i] with
            {
                Sex = members[i].Relationship switch
                {
                    Relationship.SameSexSpouse or Relationship.SameSexPartner => members[0].Sex,
                    Relationship.OppositeSexSpouse or Relationship.OppositeSexPartner => members[0].Sex == Sex.Male ? Sex.Female : Sex.Male,
                    _ => (Sex)sexes.Draw(ref draws, SexFeatures(members[i])),
                },
            };
        }
    }

    /// <summary>Fills in everyone's marital status and years married, once all else is known.</summary>
    public void DrawMarriages(Span<Person> members, ref Draws draws)
    {
        var hasSpouse = members is [_, { Relationship.IsSpouse: true }, ..];
        for (var i = 0; i < members.Length; i++)
        {
            var status = hasSpouse && i < 2 ? MaritalStatus.Married
                : members[i].Age < YoungestSpouse ? MaritalStatus.NeverMarried
                : (MaritalStatus)statuses.Draw(ref draws, StatusFeatures(members, i));
            var person = members[i] with { MaritalStatus = status };
            var years = !person.IsMarried ? -1 : Math.Max(0, person.Age - Math.Max(YoungestSpouse, weddingAges.Draw(ref draws, WeddingFeatures(person))));
            members[i] = person with { YearsMarried = (sbyte)years };
        }

        // A couple has one wedding: the younger spouse's, which the older one was also old enough for.
        if (hasSpouse)
        {
            var years = members[members[0].Age <= members[1].Age ? 0 : 1].YearsMarried;
            (members[0], members[1]) = (members[0] with { YearsMarried = years }, members[1] with { YearsMarried = years });
        }
    }

    private static int[] RelationshipFeatures(ReadOnlySpan<Person> members, int i, bool hasSpouse) =>
        [((int)members[i - 1].Relationship * 2) + (hasSpouse ? 1 : 0), members[0].Age / 15, Math.Min(members.Length - i, 3),
            members[0].Age / 5, (int)members[0].Race, (int)members[0].Sex];

    private static bool FollowsPeer(ReadOnlySpan<Person> members, int i) => members[i - 1].Relationship == members[i].Relationship;

    /// <summary>An age is a gap from the previous member of the same relationship, such as an older sibling, or else from the reference person.</summary>
    private static Person Anchor(ReadOnlySpan<Person> members, int i) => members[FollowsPeer(members, i) ? i - 1 : 0];

    private static int[] AgeFeatures(ReadOnlySpan<Person> members, int i)
    {
        var (follows, anchor, toCome) = (FollowsPeer(members, i), Anchor(members, i), Math.Min(members.Length - i, 3));
        var kind = ((int)members[i].Relationship * 2) + (follows ? 1 : 0);
        return follows ? [kind, anchor.Age / 6, toCome, anchor.Age / 2]
            : members[i].Relationship.IsSpouseOrPartner ? [kind, (int)anchor.Sex, anchor.Age / 10, anchor.Age / 3]
            : [kind, anchor.Age / 12, anchor.Age / 4, toCome, (int)anchor.Sex, anchor.Age];
    }

    private static int[] SexFeatures(in Person member) => [(int)member.Relationship, member.Age / 20];

    private static int[] StatusFeatures(ReadOnlySpan<Person> members, int i)
    {
        // A reference person's status follows from the partner, a child's from any child-in-law, and a parent's from the other parent.
        var (person, company) = (members[i], false);
        for (var other = 0; other < members.Length; other++)
        {
            company |= other != i && (person.Relationship, members[other].Relationship)
                is (Relationship.ReferencePerson, { IsSpouse: true })
                or ({ IsOwnChild: true }, Relationship.ChildInLaw)
                or (Relationship.Parent, Relationship.Parent)
                or (Relationship.ParentInLaw, Relationship.ParentInLaw);
        }

        return [((int)person.Relationship * 2) + (company ? 1 : 0), person.Age / 25, person.Age < 25 ? person.Age / 2 : person.Age / 5,
            (int)person.Sex, Math.Min(members.Length, 2), (int)person.Race];
    }

    private static int[] WeddingFeatures(in Person person) => [Math.Min(person.Age, (byte)85) / 5, (int)person.Sex, person.Age];

    private static bool IsPlausible(in Person head, Relationship relationship, int age) => relationship switch
    {
        _ when age is < 0 or > StartingPopulation.OldestAge => false,
        { IsSpouseOrPartner: true } or Relationship.ChildInLaw => age >= YoungestSpouse,
        Relationship.BiologicalChild => head.Age - age >= ShortestGeneration,
        Relationship.Parent => age - head.Age >= ShortestGeneration,
        Relationship.Grandchild => head.Age - age >= 2 * ShortestGeneration,
        Relationship.FosterChild => age <= OldestFosterChild,
        _ => true,
    };

    private int? DrawAge(ReadOnlySpan<Person> members, int i, ref Draws draws)
    {
        var features = AgeFeatures(members, i);
        for (var tries = 0; tries < MostTries; tries++)
        {
            var age = Anchor(members, i).Age - (ageGaps.Draw(ref draws, features) - GapOffset);
            if (IsPlausible(members[0], members[i].Relationship, age))
            {
                return age;
            }
        }

        return null;
    }
}
