using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>What must be true of households and links between any two days.</summary>
internal sealed class HouseholdInvariants(Residents residents, HouseholdSettings settings, Clock clock)
{
    private const int YoungestAlone = 15;

    public void Declare(ModelBuilder model)
    {
        model.Invariant("Each household has its members, one reference person and at most one partner", () => Failing(residents.Households, IsWellFormed));
        model.Invariant("Residents, and only they, live in a household", () => Failing(residents.People, IsHoused));
        model.Invariant("Partner links are mutual and no partner is dead", () => Failing(residents.People, HasSoundPartner));
        model.Invariant("Biological parents are at least 12 years older than their children", () => Failing(residents.People, HasOlderParents));
        if (settings.KeepFamiliesTogether)
        {
            model.Invariant("No household holds only children under 15", () => Failing(residents.Households, HasSomeoneOldEnough));
        }
    }

    /// <summary>Describes each active row that fails a test.</summary>
    public static IEnumerable<string> Failing(Table table, Func<int, bool> holds)
    {
        for (var row = 0; row < table.Count; row++)
        {
            if (table.IsActive(row) && !holds(row))
            {
                yield return $"{table.Key.Name} row {row}";
            }
        }
    }

    private bool IsWellFormed(int household)
    {
        int size = 0, references = 0, partners = 0;
        var type = residents.HousingType[household];
        foreach (var member in residents.Members(household))
        {
            var label = residents.Relationship[member];
            if (!residents.LivesIn(member, household) || (type == HousingType.Household ? residents.InGroupQuarters(member) : label != type.ResidentLabel()))
            {
                return false;
            }

            size++;
            references += label == Relationship.ReferencePerson ? 1 : 0;
            partners += label.IsPartner() ? 1 : 0;
        }

        return size == residents.Size[household] && (type != HousingType.Household
            || (references == 1 && partners <= 1 && residents.Relationship[residents.Reference[household]] == Relationship.ReferencePerson));
    }

    private bool IsHoused(int person) => residents.Presence[person] == Presence.Resident && residents.Households.IsActive(residents.Household[person]);

    private bool HasSoundPartner(int person) =>
        residents.Partner[person] is var partner && (partner == Table.None || (residents.Partner[partner] == person && residents.People.IsActive(partner)));

    private bool HasOlderParents(int person) => IsOlder(residents.Mother[person], person) && IsOlder(residents.Father[person], person);

    private bool IsOlder(int parent, int child) => parent == Table.None || residents.Age(parent, residents.BirthDate[child]) >= Kin.YoungestParent;

    private bool HasSomeoneOldEnough(int household)
    {
        foreach (var member in residents.Members(household))
        {
            if (residents.Age(member, clock.Today) >= YoungestAlone)
            {
                return true;
            }
        }

        return residents.HousingType[household] != HousingType.Household;
    }
}
