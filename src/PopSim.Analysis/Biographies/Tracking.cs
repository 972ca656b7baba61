using System.ComponentModel;
using PopSim.Components;
using PopSim.Engine;
using Component = PopSim.Engine.Component;

namespace PopSim.Analysis;

/// <summary>Follows the people that the <c>tracking</c> section of a spec chooses, day by day, and keeps their lives in the run folder.</summary>
public sealed class Tracking : Component
{
    private const int MostTracked = 2_000;

    private readonly OrderedDictionary<int, (Life Life, long[] Keys)> tracked = [];
    private readonly List<int> awaited = [];

    // Nearly every event is somebody else's, and this says so without a look-up.
    private readonly bool[] mayBeTracked = new bool[1 << 12];
    private LifeTracks tracks = null!;
    private Table people = null!;

    internal static IReadOnlyCollection<Life> LivesIn(Simulation simulation) =>
        [.. simulation.Model.Components.OfType<Tracking>().SelectMany(tracking => tracking.tracked.Values).Select(one => one.Life)];

    /// <inheritdoc/>
    protected override void Setup(ModelBuilder model)
    {
        var settings = model.Settings("tracking", new TrackingSettings());
        if (settings is { Sample: 0, Simulants.Count: 0 })
        {
            return;
        }

        var (ids, tabulator, clock, group) = (new Ids(model.Seed), Tabulator.Of(model), model.Clock, default(Filter));
        people = model.Table(People.Table);
        awaited.AddRange(Locate(settings.Simulants, ids, model.Shard));
        model.Persist("tracked lives", Save, Load);
        tabulator.WhenReady(assembled =>
        {
            (tracks, group) = (new LifeTracks(assembled, ids), Filter.Of(tabulator.Variables, people, settings.Where, "tracking"));
            foreach (var milestone in assembled.Milestones.Where(milestone => milestone.Table == people && (awaited.Count > 0 || model.Shard.Index == 0)))
            {
                milestone.Recorded += (person, _) => Note(person, milestone.Name, clock.Today);
            }

            awaited.ForEach(person => mayBeTracked[person % mayBeTracked.Length] = true);
        });
        model.EachMorning(today =>
        {
            // A shard is a random sample of the whole, so the first can stand for all.
            if (today == clock.Start && model.Shard.Index == 0)
            {
                awaited.AddRange(
                    people.ActiveRows.Where(person => group!.Holds(person, today)).OrderBy(people.KeyOf).Take(settings.Sample).Except(awaited).ToList());
            }

            Look(today == clock.Start ? today : today - 1);
        });
        model.OnFinish(() => awaited.ForEach(person => tabulator.Note($"tracking: this run has no simulant {ids.Simulant(model.Shard.Index, person)}.")));
    }

    private static List<int> Locate(IReadOnlyList<long> simulants, Ids ids, Shard shard)
    {
        if (simulants.Count > MostTracked)
        {
            throw new InputException($"tracking.simulants: it lists {simulants.Count} people, but the limit is {MostTracked}.");
        }

        var places = simulants.Distinct().Select(id => ids.Locate(id) is { } found && found.Shard < shard.Count
            ? found
            : throw new InputException($"tracking.simulants: this spec and seed have no simulant {id}. Ids come from an earlier run with the same seed."));
        return [.. places.Where(place => place.Shard == shard.Index).Select(place => place.Person)];
    }

    private void Note(int person, string milestone, Day today)
    {
        if (mayBeTracked[person % mayBeTracked.Length] && (tracked.ContainsKey(person) || awaited.Contains(person)))
        {
            Begin(person).Entries.Add(new(today, Life.Event, milestone));
        }
    }

    private Life Begin(int person)
    {
        awaited.Remove(person);
        mayBeTracked[person % mayBeTracked.Length] = true;
        if (!tracked.TryGetValue(person, out var known))
        {
            tracked[person] = known = (tracks.Begin(person), [.. tracks.All.Select(_ => long.MinValue)]);
        }

        return known.Life;
    }

    /// <summary>Enters whatever has changed since yesterday morning.</summary>
    private void Look(Day changedOn)
    {
        for (var i = awaited.Count - 1; i >= 0; i--)
        {
            if (awaited[i] < people.Count)
            {
                Begin(awaited[i]);
            }
        }

        for (var position = 0; position < tracked.Count; position++)
        {
            var (person, (life, keys)) = tracked.GetAt(position);
            for (var i = 0; i < keys.Length; i++)
            {
                var (track, isHere) = (tracks.All[i], people.IsActive(person));
                var key = isHere ? track.Key(person, changedOn) : long.MaxValue;
                if (key != keys[i])
                {
                    keys[i] = key;
                    life.Enter(new(changedOn, track.Name, isHere ? track.Text(person, changedOn) : ""));
                }
            }
        }
    }

    private void Save(BinaryWriter writer)
    {
        writer.WriteArray<int>([.. awaited]);
        writer.WriteList(tracked, one =>
        {
            writer.Write(one.Key);
            one.Value.Life.Write(writer);
            writer.WriteArray<long>(one.Value.Keys);
        });
    }

    private void Load(BinaryReader reader)
    {
        awaited.Clear();
        awaited.AddRange(reader.ReadArray<int>());
        foreach (var (person, life, keys) in reader.ReadList(() => (reader.ReadInt32(), Life.Read(reader), reader.ReadArray<long>())))
        {
            (tracked[person], mayBeTracked[person % mayBeTracked.Length]) = ((life, keys), true);
        }
    }

    private sealed record TrackingSettings
    {
        [Description("How many of the starting population to track, chosen at random."), Between(0, MostTracked)]
        public int Sample { get; init; }

        [Description("Limits the sample to people with one of the listed values in every listed column, on the first day.")]
        public Dictionary<string, string[]> Where { get; init; } = [];

        [Description("The simulant_ids of other people to track, from a run of the same spec and seed.")]
        public IReadOnlyList<long> Simulants { get; init; } = [];
    }
}
