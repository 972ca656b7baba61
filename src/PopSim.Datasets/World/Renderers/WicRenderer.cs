using PopSim.Engine;
using PopSim.Observers;

namespace PopSim.Datasets;

/// <summary>A row for each person enrolled in WIC at the end of a year.</summary>
internal static class WicRenderer
{
    public static RecordBlock Render(ShardView view, Entry entry, StartBlock start)
    {
        var frame = view.Frame;
        var enrolment = new WicEnrolment(frame, entry.Settings<WicSettings>(), view.Text.Incomes, new KeyedDraws(view.Manifest, "wic", entry.Year));
        var enrolled = enrolment.Enrol();
        var block = start(enrolled.Count);
        var (people, client, family) = (new PersonCells(view, block), block["client_id"], block["family_id"]);
        var (clientIds, familyIds) = (view.IdsOf("wic client ids"), view.IdsOf("wic family ids"));
        foreach (var person in enrolled.Where(view.Wants))
        {
            var row = people.Add(person);
            client.Set(row, clientIds(person));
            family.Set(row, familyIds(FamilyNumber(person)));
        }

        return block;

        // A household is a family. A facility is not, so there a family is numbered after its adult.
        int FamilyNumber(int person)
        {
            if (!frame.IsFacility(frame.Household[person]))
            {
                return 2 * frame.Household[person];
            }

            var carer = frame.Age(person, frame.Day) <= WicEnrolment.OldestAge ? enrolment.CarerOf(person) : Table.None;
            return (2 * (carer == Table.None ? person : carer)) + 1;
        }
    }
}
