using PopSim.Components;
using PopSim.Engine;
using PopSim.Observers;

namespace PopSim.Datasets;

/// <summary>One shard's journal, being read forward: its latest frame, and the ids and text of its people.</summary>
/// <param name="journal">The view disposes of it.</param>
/// <param name="text">What all shards share.</param>
/// <param name="onlyPerson">The one person whose records are wanted, or <see cref="Table.None"/> for everyone.</param>
internal sealed class ShardView(JournalReader journal, Lazy<WorldText> text, int onlyPerson) : IDisposable
{
    private readonly Ids ids = new(journal.Manifest.Seed);
    private readonly int shard = journal.Manifest.Shard;
    private readonly List<long> simulantIds = [];

    public JournalReader Journal => journal;

    public WorldManifest Manifest => journal.Manifest;

    public WorldText Text => text.Value;

    public Frame Frame { get; } = new();

    public HomeAddresses HomeAddresses { get; } = new();

    /// <summary>A record's key: distinct for each person of each shard, and each of their occasions.</summary>
    public static ulong Key(long simulantId, long occasion) => Keys.Combine((ulong)simulantId, occasion);

    public bool Wants(int person) => onlyPerson == Table.None || person == onlyPerson;

    /// <summary>How many rows to make room for, out of those that everyone would give.</summary>
    public int Expect(int rows) => onlyPerson == Table.None ? rows : 0;

    public long SimulantId(int person) => person < simulantIds.Count ? simulantIds[person] : NewSimulantId(person);

    public long HouseholdId(int household, int dwelling) => ids.Household(shard, household, dwelling);

    public long AddressId(in Home home) => ids.Address(home.Place, home.Dwelling);

    /// <summary>Turns numbers that are distinct within the shard into ids that are distinct in the run, and unrelated to any other kind of id.</summary>
    public Func<int, long> IdsOf(string kind)
    {
        var shuffled = new Ids((long)Keys.Combine(Keys.Of(kind), Manifest.Seed));
        return number => shuffled.Simulant(shard, number);
    }

    public void Dispose()
    {
        Frame.Dispose();
        HomeAddresses.Dispose();
        journal.Dispose();
    }

    /// <summary>Most ids are asked for many times, so they are kept, unless only one person is wanted.</summary>
    private long NewSimulantId(int person)
    {
        while (onlyPerson == Table.None && simulantIds.Count <= Math.Min(person, Frame.PeopleCount - 1))
        {
            simulantIds.Add(ids.Simulant(shard, simulantIds.Count));
        }

        return person < simulantIds.Count ? simulantIds[person] : ids.Simulant(shard, person);
    }
}
