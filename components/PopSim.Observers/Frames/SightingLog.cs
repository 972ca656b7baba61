using System.Runtime.InteropServices;
using PopSim.Artifacts;
using PopSim.Components;
using PopSim.Engine;

namespace PopSim.Observers;

/// <summary>What a <see cref="SightingLog"/> notes on the day. Anything else is taken from the frame that closes the year.</summary>
[Flags]
internal enum SightingParts
{
    Name = 0,
    Home = 1,
    TaxId = 2,
}

/// <summary>Logs a few people on any day, where a whole frame would be waste.</summary>
internal sealed class SightingLog
{
    private readonly Recorder recorder;
    private readonly Residents residents;
    private readonly Clock clock;
    private readonly RandomStream random;
    private readonly Column<int> taxIds;
    private readonly Column<long> lastNames;
    private readonly LogList days, people, names, housemates;
    private readonly List<(LogList List, Func<int, long> Read)> extras = [];
    private readonly List<int> members = [];
    private readonly bool needsSsn;

    /// <summary>Declares the lists that sightings need in a log.</summary>
    /// <param name="model">The observer's builder.</param>
    /// <param name="log">The dataset's log.</param>
    /// <param name="parts">What to note.</param>
    /// <param name="needsSsn">Whether a housemate must have an SSN.</param>
    public SightingLog(ModelBuilder model, Log log, SightingParts parts, bool needsSsn = false)
    {
        (recorder, residents, clock, this.needsSsn) = (Recorder.Of(model), Residents.Of(model), model.Clock, needsSsn);
        random = model.Stream($"{log.Dataset.Name} housemates");
        (taxIds, lastNames) = (model.Optional(People.TaxId), model.Optional(People.LastName));
        (days, people, names, housemates) = (log["day"], log["person"], log["last_name"], log["housemate"]);
        if (parts.HasFlag(SightingParts.Home))
        {
            var (household, dwellings, boxes) = (residents.Household, model.Optional(Homes.Dwelling), model.Optional(Homes.PoBox));
            extras.Add((log["household"], person => household[person]));
            extras.Add((log["place"], person => residents.Place[household[person]]));
            extras.Add((log["dwelling"], person => dwellings[household[person]]));
            extras.Add((log["po_box"], person => boxes[household[person]]));
            extras.Add((log["housing_type"], person => (long)residents.HousingType[household[person]]));
            extras.Add((log["relationship"], person => (long)residents.Relationship[person]));
        }

        if (parts.HasFlag(SightingParts.TaxId))
        {
            extras.Add((log["tax_id"], person => taxIds[person]));
        }
    }

    /// <summary>The sightings of the open year.</summary>
    public int Count => people.Count;

    /// <summary>Reads a closed log, with the frame that closed it.</summary>
    public static Sighting[] Read(Entry entry, Frame frame)
    {
        long[] days = entry.Numbers("day"), people = entry.Numbers("person"), names = entry.Numbers("last_name"), housemates = entry.Numbers("housemate");
        long[] households = entry.Numbers("household"), places = entry.Numbers("place"), dwellings = entry.Numbers("dwelling"),
        boxes = entry.Numbers("po_box");
        long[] types = entry.Numbers("housing_type"), relationships = entry.Numbers("relationship"), taxIds = entry.Numbers("tax_id");
        var sightings = new Sighting[people.Length];
        for (var i = 0; i < sightings.Length; i++)
        {
            var seen = frame.See((int)people[i], (int)(people[i] + housemates[i]));
            sightings[i] = seen with
            {
                Day = new Day((int)days[i]),

                // Someone seen on being added may not have been named yet.
                LastName = names[i] < 0 ? seen.LastName : names[i],
                Housemate = seen.Housemate == seen.Person ? Table.None : seen.Housemate,
                Home = households.Length == 0
                    ? seen.Home : new((int)households[i], (int)places[i], (int)dwellings[i], (int)boxes[i], (HousingType)types[i]),
                Relationship = households.Length == 0 ? seen.Relationship : (Relationship)relationships[i],
                TaxId = taxIds.Length == 0 ? seen.TaxId : (int)taxIds[i],
            };
        }

        return sightings;
    }

    /// <summary>Notes a person as they are now, under a date.</summary>
    public void Add(int person, Day date)
    {
        recorder.Turn();
        days.Add(date.Number);
        people.Add(person);
        names.Add(lastNames[person]);
        housemates.Add(Housemate(person) is not Table.None and var housemate ? housemate - person : 0);
        foreach (var (list, read) in extras)
        {
            list.Add(read(person));
        }
    }

    private int Housemate(int person)
    {
        var household = residents.Household[person];
        if (residents.HousingType[household] != HousingType.Household)
        {
            return Table.None;
        }

        members.Clear();
        foreach (var member in residents.Members(household))
        {
            members.Add(member);
        }

        var draws = random.For(residents.People.KeyOf(person), clock.Today);
        return HouseholdMembers.PickOther(CollectionsMarshal.AsSpan(members), person, needsSsn ? taxIds.Values : [], ref draws);
    }
}
