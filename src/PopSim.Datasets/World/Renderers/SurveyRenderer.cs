using PopSim.Observers;

namespace PopSim.Datasets;

/// <summary>A row for each person who answered in each wave of a year.</summary>
internal static class SurveyRenderer
{
    public static RecordBlock Render(ShardView view, Entry entry, bool withReserve, StartBlock start)
    {
        var (sightings, reserve) = (SightingLog.Read(entry, view.Frame), entry.Numbers(HouseholdSurveyObserver.ReservePart));
        var block = start(sightings.Length);
        var (people, date) = (new PersonCells(view, block), block["survey_date"]);
        foreach (var (i, seen) in sightings.Index())
        {
            if (view.Wants(seen.Person) && (withReserve || reserve[i] == 0))
            {
                date.Set(people.Add(seen, seen.Day.Number), seen.Day);
            }
        }

        return block;
    }
}
