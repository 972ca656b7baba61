using System.Globalization;
using System.Text;
using PopSim.Artifacts;
using PopSim.Components;
using PopSim.Engine;
using PopSim.Observers;

namespace PopSim.Datasets;

/// <summary>Follows one person through a shard's journal.</summary>
internal sealed class HistoryReader(ShardView view)
{
    private readonly Frame frame = view.Frame;
    private readonly WorldText text = view.Text;

    /// <summary>The person's history, or null if the journal never shows them.</summary>
    public static PersonHistory? Read(ShardView view, int person, CancellationToken cancellation)
    {
        var (reader, frame) = (new HistoryReader(view), view.Frame);
        var (events, snapshots) = (new List<PersonEvent>(), new List<PersonSnapshot>());
        while (view.Journal.Next() is { } entry)
        {
            cancellation.ThrowIfCancellationRequested();
            if (entry.Name == DatasetNames.Events)
            {
                var names = entry.Texts(Log.TextsPart);
                events.AddRange(EventLog.Read(entry).Where(happened => happened.Person == person).Select(happened =>
                    new PersonEvent(happened.Day, names[happened.Kind], view.HouseholdId(happened.Home, happened.Home), happened.FromPlace,
                        happened.ToPlace)));
            }
            else if (entry.Name == JournalFormat.FrameEntry)
            {
                frame.Apply(entry);
                if (person < frame.PeopleCount && snapshots is not [.., { Presence: Presence.Dead }])
                {
                    snapshots.Add(reader.Snapshot(person));
                }
            }
        }

        var children = Enumerable.Range(0, frame.PeopleCount).Where(child => frame.Mother[child] == person || frame.Father[child] == person);
        return events.Count + snapshots.Count == 0
            ? null
            : new PersonHistory(view.SimulantId(person), events, snapshots,
                [.. children.OrderBy(child => frame.BirthDate[child]).Select(reader.Describe)]);
    }

    private static string Decode(ReadOnlySpan<byte> utf8) => Encoding.UTF8.GetString(utf8);

    private PersonSnapshot Snapshot(int person)
    {
        var home = frame.Home(frame.Household[person]);
        var hasJob = frame.IsResident(person) && frame.Employer[person] != 0;
        var members = frame.IsResident(person) && !frame.IsFacility(home.Household) ? frame.Members[home.Household].ToArray() : [];
        return new PersonSnapshot
        {
            Date = frame.Day,
            Presence = frame.Presence[person],
            FirstName = Decode(text.FirstNames[frame.FirstName[person]]),
            MiddleName = Decode(text.FirstNames[frame.MiddleName[person]]),
            LastName = LastName(person),
            BirthDate = frame.BirthDate[person],
            Sex = frame.Sex[person],
            Race = frame.Race[person],
            BornInUs = frame.BornInUs[person],
            HouseholdId = view.HouseholdId(home.Household, home.Dwelling),
            Address = AddressLine(home),
            State = (State)text.States[home.Place],
            HousingType = home.Type,
            Relationship = frame.Relationship[person],
            MaritalStatus = frame.MaritalStatus[person],
            Employer = hasJob ? text.Employers?.Name(frame.Employer[person], frame.Day) : null,
            Income = hasJob ? frame.Income(person, text.Incomes) : 0,
            Partner = Linked(frame.Partner[person]),
            Mother = Linked(frame.Mother[person]),
            Father = Linked(frame.Father[person]),
            Housemates = [.. members.Where(member => member != person).Select(Describe)],
        };
    }

    private Relative? Linked(int person) => person == Table.None ? null : Describe(person);

    private Relative Describe(int person) => new(
        view.SimulantId(person), $"{Decode(text.FirstNames[frame.FirstName[person]])} {LastName(person)}".Trim(), frame.BirthDate[person],
        frame.Relationship[person]);

    private string LastName(int person) => frame.LastName[person] < 0 ? "" : new Surname(frame.LastName[person]).Text(text.LastNameTexts);

    private string AddressLine(Home home)
    {
        var state = Labels.Of<State>()[text.States[home.Place]];
        if (text.Addresses?.Home(home.Place, home.Dwelling) is not { } address)
        {
            return state;
        }

        var street = $"{Decode(text.Streets[address.Street])} {Decode(text.Units[address.Unit])}".TrimEnd();
        return string.Create(CultureInfo.InvariantCulture,
            $"{address.Number} {street}, {Decode(text.Cities[address.Zip])}, {state} {text.ZipCodes[address.Zip]:00000}");
    }
}
