using PopSim.Engine;
using PopSim.Observers;

namespace PopSim.Datasets;

/// <summary>Chooses whose details <c>copy_from_household_member</c> would give in place of a person's.</summary>
internal sealed class Housemates(ShardView view, RecordBlock block)
{
    private readonly Frame frame = view.Frame;
    private readonly KeyedDraws random = new(view.Manifest, $"{block.Dataset.Name} housemates", block.Year);
    private readonly bool needsSsn = block.Dataset.Has("copy_ssn");
    private readonly bool isNeeded = block.Dataset.AllColumns.Any(column => column.HousemateColumn is not null);

    /// <summary>Another member of the person's household, with an SSN if the dataset has SSNs. Nobody in group quarters has a housemate.</summary>
    public int Pick(int person)
    {
        var household = frame.Household[person];
        if (!isNeeded || frame.IsFacility(household))
        {
            return Table.None;
        }

        var draws = random.For(person);
        return HouseholdMembers.PickOther(frame.Members[household], person, needsSsn ? frame.TaxId.Values : [], ref draws);
    }
}
