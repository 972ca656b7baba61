using PopSim.Components;
using PopSim.Engine;
using PopSim.Observers;

namespace PopSim.Datasets;

/// <summary>A row for each Social Security event.</summary>
internal sealed class SsaRenderer(ShardView view, RecordBlock block)
{
    private readonly PersonCells people = new(view, block);
    private readonly Func<int, long> eventIds = view.IdsOf("social security event ids");
    private readonly RecordColumn type = block["event_type"], date = block["event_date"], id = block["event_id"];

    /// <summary>Adds the creation of each number that the starting population holds.</summary>
    public void AddOpening()
    {
        var frame = view.Frame;
        for (var person = 0; person < frame.PeopleCount; person++)
        {
            if (view.Wants(person) && TaxIds.IsSsn(frame.TaxId[person]))
            {
                Describe(people.Add(person, occasion: person), SsaEventType.Creation, frame.BirthDate[person], person);
            }
        }
    }

    public void AddYear(Entry entry)
    {
        long[] types = entry.Numbers(SocialSecurityObserver.TypePart), serials = entry.Numbers(SocialSecurityObserver.SerialPart);
        foreach (var (i, seen) in SightingLog.Read(entry, view.Frame).Index())
        {
            // A run that stopped recording changes of name part-way has no label for the earlier ones.
            if (view.Wants(seen.Person) && types[i] < type.Definition.Options.Count)
            {
                Describe(people.Add(seen, serials[i]), (SsaEventType)types[i], seen.Day, (int)serials[i]);
            }
        }
    }

    private void Describe(int row, SsaEventType what, Day when, int serial)
    {
        type.Set(row, (long)what);
        date.Set(row, when);
        id.Set(row, eventIds(serial));
    }
}
