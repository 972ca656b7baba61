using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json;
using PopSim.Components;
using PopSim.Engine;

namespace PopSim.Observers;

/// <summary>Writes one simulation's journal for all its observers.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Its buffers go back to their pools when the simulation finishes.")]
internal sealed class Recorder
{
    private readonly List<ObservedDataset> datasets = [];
    private readonly List<Log> logs = [];
    private readonly Clock clock;
    private readonly WorldJournal? journal;
    private readonly EntryWriter entry;
    private readonly FrameCapture frames;
    private readonly Func<WorldManifest> describe;
    private Day yearEnds;

    private Recorder(ModelBuilder model)
    {
        (clock, journal) = (model.Clock, model.OptionalService<WorldJournal>());
        entry = new EntryWriter(journal?.Output ?? Stream.Null);
        frames = new FrameCapture(model);
        OpenYear();
        journal?.Datasets = datasets;

        var (dwellings, jobs) = (model.Optional(Homes.Dwelling), model.Optional(People.Employer));
        var (addresses, employers) = IsRecording ? (AddressBook.Of(model).Settings, EmployerDirectory.Of(model).Settings) : default;
        describe = () => new WorldManifest(
            model.Seed, model.Shard.Index, model.Shard.Count, clock.Today.Number, dwellings.IsProvided ? addresses : null,
            jobs.IsProvided ? employers : null, datasets);

        model.Persist("world", Save, Load);
        model.EachMorning(_ => Dawn());
        model.OnFinish(Finish);
    }

    /// <summary>Whether the simulation has a journal. If not, observers need not look at anything.</summary>
    public bool IsRecording => journal is not null;

    /// <summary>False while the starting population is being made.</summary>
    public bool HasDawned { get; private set; }

    /// <summary>1 January of the year whose logs are open.</summary>
    public Day YearBegan { get; private set; }

    public static Recorder Of(ModelBuilder model) => model.Shared(owner => new Recorder(owner));

    public ObservedDataset Declare(string name, DatasetKind kind)
    {
        if (datasets.Exists(dataset => dataset.Name == name))
        {
            throw new InputException($"Two observers write a dataset named '{name}'. Rename one of them.");
        }

        datasets.Add(new ObservedDataset(name, kind));
        return datasets[^1];
    }

    /// <summary>Keeps a log: it is closed each year, and checkpoints hold it. Call <see cref="Turn"/> before adding to it.</summary>
    public Log Keep(Log log)
    {
        logs.Add(log);
        return log;
    }

    /// <summary>Closes the old year's logs if today is the first of a new one. Components look in no fixed order, so whoever comes first does it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Turn()
    {
        if (clock.Today >= yearEnds)
        {
            CloseYear();
        }
    }

    /// <summary>Records everyone as they are now, as a dataset's observation for a year.</summary>
    /// <param name="dataset">The dataset.</param>
    /// <param name="year">The year that it is filed under.</param>
    /// <param name="settings">What decides who appears in it, which is worked out when the journal is read.</param>
    /// <param name="addParts">Adds anything that a frame does not hold.</param>
    public void Observe(ObservedDataset dataset, int year, object? settings = null, Action<EntryWriter>? addParts = null)
    {
        Note(dataset.Name, year, settings, addParts);
        dataset.Years.Add(year);
    }

    /// <summary>Records everyone as they are now under any name, without completing a year of a dataset.</summary>
    public void Note(string name, int year, object? settings = null, Action<EntryWriter>? addParts = null)
    {
        Turn();
        frames.Capture(entry, clock.Today);
        Write(name, year, settings, addParts);
    }

    private void OpenYear() => (YearBegan, yearEnds) = (new Day(clock.Today.Year, 1, 1), new Day(clock.Today.Year + 1, 1, 1));

    private void Dawn()
    {
        HasDawned = true;
        Turn();
    }

    private void CloseYear()
    {
        // The date is further on only when recording starts from a checkpoint that had no observers.
        var isNewYearsDay = clock.Today == yearEnds;
        OpenYear();
        if (isNewYearsDay && IsRecording)
        {
            logs.FindAll(log => log.HasVisit || !log.IsPeriodic).ForEach(log => Close(log, clock.Today.Year - 1));
        }
    }

    private void Close(Log log, int year)
    {
        if (log.NeedsFrame)
        {
            frames.Capture(entry, clock.Today);
        }

        Write(log.Dataset.Name, year, log.Settings, log.WriteTo);
        log.Dataset.Years.Add(year);
        log.Clear();
    }

    private void Write(string name, int year, object? settings, Action<EntryWriter>? addParts)
    {
        entry.Begin(name, clock.Today, year);
        if (settings is not null)
        {
            entry.Add(JournalFormat.SettingsPart, [JsonSerializer.Serialize(settings, JournalFormat.Json)]);
        }

        addParts?.Invoke(entry);
        entry.End();
    }

    private void Finish()
    {
        if (IsRecording && datasets.Count > 0)
        {
            var year = clock.Today.Year;
            var hasDays = clock.Today > YearBegan;
            logs.FindAll(log => !log.WholeYearsOnly && (log.HasVisit || (hasDays && !log.IsPeriodic))).ForEach(log => Close(log, year));
            Write(JournalFormat.ManifestEntry, year, describe(), null);
            entry.Seal();
        }

        logs.ForEach(log => log.Release());
        frames.Dispose();
        entry.Dispose();
    }

    private void Save(BinaryWriter writer)
    {
        writer.Write(entry.HasBegun);
        frames.Save(writer);
        writer.Write(datasets.Count);
        foreach (var dataset in datasets)
        {
            writer.Write(dataset.Name);
            writer.WriteArray<int>(dataset.Years.ToArray());
        }

        writer.Write(logs.Count);
        foreach (var log in logs)
        {
            writer.Write(log.Dataset.Name);
            log.Save(writer);
        }
    }

    /// <summary>What belongs to an observer that has since been turned off is read and dropped.</summary>
    private void Load(BinaryReader reader)
    {
        HasDawned = true;
        OpenYear();
        entry.HasBegun = reader.ReadBoolean();
        frames.Load(reader);
        for (var remaining = reader.ReadInt32(); remaining > 0; remaining--)
        {
            var (name, years) = (reader.ReadString(), reader.ReadArray<int>());
            datasets.Find(dataset => dataset.Name == name)?.Years.AddRange(years);
        }

        for (var remaining = reader.ReadInt32(); remaining > 0; remaining--)
        {
            var name = reader.ReadString();
            (logs.Find(log => log.Dataset.Name == name) ?? new Log(new ObservedDataset(name, DatasetKind.Custom))).Load(reader);
        }
    }
}
