using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>
/// Draws synthetic households. A national file gives everything that needs no relationships: the reference person, the household's size,
/// whether a married couple heads it, and its members' race and nativity. <see cref="HouseholdStructure"/> gives the rest.
/// Each trait is drawn apart from a smoothed table, so no record of the survey is copied.
/// </summary>
internal sealed class HouseholdModel
{
    private const int LargestSize = 12;
    private const int YoungestHead = 17;

    private static readonly int RaceCount = Enum.GetValues<Race>().Length;

    private readonly ChoiceTree kinds = new(Enum.GetValues<DonorKind>().Length);
    private readonly ChoiceTree races = new(RaceCount, strength: 10);
    private readonly ChoiceTree births = new(2);
    private readonly ChoiceTree ageGroups = new(StartingPopulation.AgeGroups, strength: 40);
    private readonly ChoiceTree ages = new(StartingPopulation.OldestAge + 1);
    private readonly ChoiceTree sizes = new(LargestSize + 1, strength: 40);
    private readonly ChoiceTree couples = new(2);
    private readonly ChoiceTree sexes = new(2);
    private readonly ChoiceTree memberRaces = new(RaceCount);
    private readonly ChoiceTree memberBirths = new(2);
    private readonly HouseholdStructure structure;
    private readonly StartingPopulation start;
    private readonly PumaMap? map;

    /// <param name="national">The households to fit.</param>
    /// <param name="structure">The model of relationships.</param>
    /// <param name="start">Gives the top-coded ages.</param>
    /// <param name="map">The places, or null for a model that is the same everywhere.</param>
    public HouseholdModel(DonorSet national, HouseholdStructure structure, StartingPopulation start, PumaMap? map)
    {
        (this.structure, this.start, this.map) = (structure, start, map);
        foreach (var household in national.Households)
        {
            var members = national.Members(household);
            var (head, weight) = (members[0], household.Weight);
            var unit = Unit(household.Place, household.Kind);
            var size = Math.Min(members.Length, LargestSize);
            var hasSpouse = members is [_, { Relationship.IsSpouse: true }, ..];
            kinds.Observe((int)household.Kind, weight, unit.State, unit.Place);
            races.Observe((int)head.Race, weight, unit.Kind, unit.State, unit.Place);
            births.Observe(Flag(head.BornInUs), weight, unit.Kind, (int)head.Race, unit.State, unit.Place);
            ageGroups.Observe(StartingPopulation.AgeGroup(head.Age), weight, AgeFeatures(unit, head));
            ages.Observe(Math.Min((int)head.Age, StartingPopulation.OldestAge), weight, StartingPopulation.AgeGroup(head.Age), unit.Kind);
            sizes.Observe(size, weight, SizeFeatures(unit, head));
            couples.Observe(Flag(hasSpouse), weight, CoupleFeatures(unit, head, size));
            sexes.Observe((int)head.Sex, weight, SexFeatures(unit, head, size, hasSpouse));
            for (var i = 1; i < members.Length; i++)
            {
                memberRaces.Observe((int)members[i].Race, weight, MemberRaceFeatures(unit, members, i));
                memberBirths.Observe(Flag(members[i].BornInUs), weight, MemberBirthFeatures(unit, members, i));
            }
        }
    }

    /// <summary>A household of a place, or one person of another kind. A joiner's relationship is left to the caller.</summary>
    public (DonorKind Kind, Person[] Members) Draw(int place, ref Draws draws)
    {
        var unit = Unit(place, default);
        var kind = (DonorKind)kinds.Draw(ref draws, unit.State, unit.Place);
        unit.Kind = (int)kind;
        var head = new Person { Relationship = kind.Relationship, Race = (Race)races.Draw(ref draws, unit.Kind, unit.State, unit.Place) };
        head = head with { BornInUs = births.Draw(ref draws, unit.Kind, (int)head.Race, unit.State, unit.Place) == 1 };
        var age = ages.Draw(ref draws, ageGroups.Draw(ref draws, AgeFeatures(unit, head)), unit.Kind);
        head = head with { Age = (byte)(kind == DonorKind.Household ? Math.Max(age, YoungestHead) : age) };

        var members = new Person[sizes.Draw(ref draws, SizeFeatures(unit, head))];
        var hasSpouse = couples.Draw(ref draws, CoupleFeatures(unit, head, members.Length)) == 1;
        var sex = (Sex)sexes.Draw(ref draws, SexFeatures(unit, head, members.Length, hasSpouse));
        members[0] = head with { Sex = sex, Age = (byte)start.WithoutTopCoding(head.Age, sex, ref draws) };

        structure.DrawMembers(members, hasSpouse, ref draws);
        for (var i = 1; i < members.Length; i++)
        {
            members[i] = members[i] with { Race = (Race)memberRaces.Draw(ref draws, MemberRaceFeatures(unit, members, i)) };
            members[i] = members[i] with { BornInUs = memberBirths.Draw(ref draws, MemberBirthFeatures(unit, members, i)) == 1 };
        }

        structure.DrawMarriages(members, ref draws);
        return (kind, members);
    }

    private static int Flag(bool value) => value ? 1 : 0;

    private static int[] AgeFeatures(Where unit, in Person head) => [unit.Kind, (int)head.Race, Flag(head.BornInUs), unit.State, unit.Place];

    private static int[] SizeFeatures(Where unit, in Person head) =>
        [unit.Kind, head.Age / 10, (int)head.Race, Flag(head.BornInUs), unit.State, unit.Place];

    private static int[] CoupleFeatures(Where unit, in Person head, int size) =>
        [Math.Min(size, 4), head.Age / 5, (int)head.Race, Flag(head.BornInUs), unit.State];

    private static int[] SexFeatures(Where unit, in Person head, int size, bool hasSpouse) =>
        [unit.Kind, hasSpouse ? 0 : Math.Min(size, 3), head.Age / 10, (int)head.Race, Flag(head.BornInUs), unit.State];

    /// <summary>A first child's race depends on the spouse before it, and a later child's on its sibling.</summary>
    private static int[] MemberRaceFeatures(Where unit, ReadOnlySpan<Person> members, int i) =>
        [(int)members[0].Race, i == 1 ? -1 : (int)members[i - 1].Race, Flag(members[i].Age < 18), Position(members, i), members[0].Age / 25, unit.State];

    private static int[] MemberBirthFeatures(Where unit, ReadOnlySpan<Person> members, int i) =>
        [Flag(members[0].BornInUs), members[i].Age / 6, i == 1 ? -1 : Flag(members[i - 1].BornInUs), (int)members[i].Race,
            Position(members, i), unit.State];

    /// <summary>0 for the spouse, 1 for the member after, 2 for anyone else.</summary>
    private static int Position(ReadOnlySpan<Person> members, int i) => members[1].Relationship.IsSpouse ? Math.Min(i - 1, 2) : 2;

    private Where Unit(int place, DonorKind kind) => map is null ? new((int)kind, 0, 0) : new((int)kind, (int)map.StateOf[place], place);

    private record struct Where(int Kind, int State, int Place);
}
