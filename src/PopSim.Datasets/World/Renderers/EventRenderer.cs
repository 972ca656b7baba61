using PopSim.Engine;
using PopSim.Observers;

namespace PopSim.Datasets;

/// <summary>A row for each person's part in each event of a year, in the order in which they happened.</summary>
internal static class EventRenderer
{
    public static RecordBlock Render(ShardView view, Entry entry, StartBlock start)
    {
        var (names, states) = (new Lexicon(entry.Texts(Log.TextsPart)), view.Text.States);
        var block = start(EventLog.Count(entry));
        var (id, date, name, household) = (block["simulant_id"], block["date"], block["event"], block["household_id"]);
        var (from, to, position) = (block["from_state"], block["to_state"], 0);
        foreach (var happened in EventLog.Read(entry))
        {
            position++;
            if (!view.Wants(happened.Person))
            {
                continue;
            }

            var simulantId = view.SimulantId(happened.Person);
            var row = block.Add(ShardView.Key(simulantId, position));
            id.Set(row, simulantId);
            date.Set(row, happened.Day);
            name.Set(row, names[happened.Kind]);
            household.Set(row, view.HouseholdId(happened.Home, happened.Home));
            if (happened.FromPlace != Table.None)
            {
                from.Set(row, states[happened.FromPlace]);
            }

            if (happened.ToPlace != Table.None)
            {
                to.Set(row, states[happened.ToPlace]);
            }
        }

        return block;
    }
}
