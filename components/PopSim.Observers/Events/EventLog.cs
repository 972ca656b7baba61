using PopSim.Components;
using PopSim.Engine;

namespace PopSim.Observers;

/// <summary>One person's part in an event.</summary>
/// <param name="Person">The row.</param>
/// <param name="Day">The date.</param>
/// <param name="Kind">A position in the year's list of event names.</param>
/// <param name="Home">The household's row, or a facility's dwelling, which is negative.</param>
/// <param name="FromPlace">The place left, or <see cref="Table.None"/>.</param>
/// <param name="ToPlace">The place entered, or <see cref="Table.None"/>.</param>
internal readonly record struct LifeEvent(int Person, Day Day, int Kind, int Home, int FromPlace, int ToPlace);

/// <summary>Writes and reads a year's life events.</summary>
internal sealed class EventLog
{
    private readonly Recorder recorder;
    private readonly Log log;
    private readonly Clock clock;
    private readonly Column<int> households, dwellings;
    private readonly Column<short> places;
    private readonly LogList days, kinds, people, homes, origins, destinations;

    public EventLog(ModelBuilder model, Recorder recorder)
    {
        (this.recorder, clock) = (recorder, model.Clock);
        log = recorder.Keep(new Log(recorder.Declare(DatasetNames.Events, DatasetKind.Events)) { NeedsFrame = false });
        (households, dwellings, places) = (model.Use(People.Household), model.Optional(Homes.Dwelling), model.Use(Homes.Place));
        (days, kinds, people, homes, origins, destinations) = (log["day"], log["event"], log["person"], log["home"], log["from"], log["to"]);
    }

    public static int Count(Entry entry) => entry.Count("person");

    /// <summary>A closed year's events, in the order in which they happened.</summary>
    public static IEnumerable<LifeEvent> Read(Entry entry)
    {
        var names = entry.Texts(Log.TextsPart);
        long[] days = entry.Numbers("day"), kinds = entry.Numbers("event"), people = entry.Numbers("person"), homes = entry.Numbers("home");
        long[] origins = entry.Numbers("from"), destinations = entry.Numbers("to");
        bool[] leaves = [.. names.Select(LeavesPlace)], enters = [.. names.Select(EntersPlace)];
        for (int i = 0, origin = 0, destination = 0; i < people.Length; i++)
        {
            var kind = (int)kinds[i];
            yield return new LifeEvent(
                (int)people[i], new Day((int)days[i]), kind, (int)homes[i],
                leaves[kind] ? (int)origins[origin++] : Table.None, enters[kind] ? (int)destinations[destination++] : Table.None);
        }
    }

    /// <summary>What to call with the row and the detail each time a milestone is recorded.</summary>
    public Action<int, int> Listener(string name)
    {
        var (leaves, enters, detailIsOrigin) = (LeavesPlace(name), EntersPlace(name), name is "move" or "emigration");
        var (code, yearsClosed) = (0, -1);
        return (person, detail) =>
        {
            if (!recorder.HasDawned)
            {
                return;
            }

            recorder.Turn();
            if (yearsClosed != log.Dataset.Years.Count)
            {
                (code, yearsClosed) = (log.Intern(name), log.Dataset.Years.Count);
            }

            var household = households[person];
            days.Add(clock.Today.Number);
            kinds.Add(code);
            people.Add(person);
            homes.Add(dwellings[household] < 0 ? dwellings[household] : household);
            if (leaves)
            {
                origins.Add(detailIsOrigin && detail != Table.None ? detail : places[household]);
            }

            if (enters)
            {
                destinations.Add(places[household]);
            }
        };
    }

    private static bool LeavesPlace(string name) => name is "move" or "emigration" or "death";

    private static bool EntersPlace(string name) => name is "move" or "immigration" or "birth";
}
