using PopSim.Artifacts;
using PopSim.Components;
using PopSim.Engine;
using PopSim.Observers;

namespace PopSim.Datasets;

/// <summary>A run's world as un-noised records. Threads may share one, each reading its own shard.</summary>
internal sealed class WorldSource : IRecordSource
{
    private readonly Func<int, (Stream Stream, string Name)> openJournal;
    private readonly WorldManifest? manifest;
    private readonly Lazy<WorldText> text;
    private readonly Lazy<Artifact> artifact;

    private WorldSource(string name, int shard, Func<int, (Stream, string)> openJournal, Func<Artifact> openArtifact)
    {
        (Name, this.openJournal, artifact) = (name, openJournal, new(openArtifact));
        using var journal = OpenJournal(shard);
        manifest = journal?.Manifest;
        text = new(() => new WorldText(Artifact, manifest!));
        try
        {
            Datasets = [.. manifest?.Datasets.Select(WorldSchemas.Of) ?? []];
        }
        catch (Exception error) when (JournalReader.IsDamage(error))
        {
            throw journal!.Damaged(error);
        }
    }

    public string Name { get; }

    public long Seed => manifest?.Seed ?? 0;

    public int ShardCount => manifest?.ShardCount ?? 0;

    public IReadOnlyList<DatasetSchema> Datasets { get; }

    /// <summary>The artifact, or as much of it as the world keeps.</summary>
    public Artifact Artifact => artifact.Value;

    /// <summary>Opens the world of a finished run.</summary>
    public static WorldSource Open(string runFolder) => Open(RunFolder.Open(runFolder));

    /// <summary>Opens a run's world, whose other shards need not be finished.</summary>
    /// <param name="run">The run.</param>
    /// <param name="shard">A finished shard. Each one tells what all of them hold.</param>
    /// <param name="artifact">The run's artifact, if it is already open. Otherwise the world's own copy is read.</param>
    public static WorldSource Open(RunFolder run, int shard = 0, Artifact? artifact = null) =>
        new(run.Path, shard, index => OpenFile(run, index), () => artifact ?? WorldArtifact.Open(run));

    /// <summary>Opens finished journals that are held in memory, one for each shard.</summary>
    public static WorldSource InMemory(Artifact artifact, params IReadOnlyList<byte[]> journals) =>
        new("The world in memory", 0, shard => (new MemoryStream(journals[shard], writable: false), $"The journal of shard {shard}"), () => artifact);

    public IReadOnlyList<int> Years(DatasetSchema dataset) => manifest?.Datasets.FirstOrDefault(observed => observed.Name == dataset.Name)?.Years ?? [];

    public IEnumerable<RecordBlock> Read(int shard, RecordRequest request, RecordPool pool, CancellationToken cancellation) =>
        request.Parts.Count == 0 ? [] : Render(shard, request, pool, Table.None, cancellation);

    /// <summary>One person's rows of every dataset and year that has any, with the keys that they have in the whole blocks.</summary>
    public IEnumerable<RecordBlock> RecordsOf(long simulantId, RecordPool pool, CancellationToken cancellation = default)
    {
        var (shard, person) = Locate(simulantId);
        var everything = new RecordRequest([.. Datasets.SelectMany(dataset => Years(dataset).Select(year => new DatasetYear(dataset, year)))]);
        foreach (var block in Render(shard, everything, pool, person, cancellation))
        {
            if (block.Count > 0)
            {
                yield return block;
            }
            else
            {
                block.Dispose();
            }
        }
    }

    /// <summary>What the world holds of one person's life.</summary>
    /// <exception cref="InputException">Nobody in it has the id.</exception>
    public PersonHistory History(long simulantId, CancellationToken cancellation = default)
    {
        var (shard, person) = Locate(simulantId);
        using var view = OpenShard(shard, person);
        return HistoryReader.Read(view, person, cancellation) ?? throw UnknownPerson(simulantId);
    }

    private static (Stream, string) OpenFile(RunFolder run, int shard) => run.JournalPath(shard) is var path && File.Exists(path)
        ? (File.OpenRead(path), path)
        : throw new InputException($"{path} is missing. Copy the run folder again, or make it anew with 'popsim run --resume -o {run.Path}'.");

    private IEnumerable<RecordBlock> Render(int shard, RecordRequest request, RecordPool pool, int onlyPerson, CancellationToken cancellation)
    {
        using var view = OpenShard(shard, onlyPerson);
        using var pass = new RenderPass(view, request, pool);
        while (pass.Next(cancellation) is { } block)
        {
            yield return block;
        }
    }

    private ShardView OpenShard(int shard, int onlyPerson)
    {
        var journal = OpenJournal(shard);
        if (journal?.Manifest is { } own && (own.Seed, own.Shard, own.ShardCount, own.EndDay) == (Seed, shard, ShardCount, manifest?.EndDay))
        {
            return new ShardView(journal, text, onlyPerson);
        }

        journal?.Dispose();
        throw new InputException(
            $"{Name}: the journal of shard {shard} is not from the same run as the others. Copy the run folder again, or repeat the run.");
    }

    /// <summary>A run without observers leaves empty journals, for which this gives null.</summary>
    private JournalReader? OpenJournal(int shard)
    {
        var (stream, name) = openJournal(shard);
        if (stream.Length > 0)
        {
            return new JournalReader(stream, name);
        }

        stream.Dispose();
        return null;
    }

    private (int Shard, int Person) Locate(long simulantId) =>
        manifest is null ? throw new InputException($"{Name} recorded nobody, because its spec has no observer turned on. Run it again with one.")
        : new Ids(Seed).Locate(simulantId) is { } found && found.Shard < ShardCount ? found
        : throw UnknownPerson(simulantId);

    private InputException UnknownPerson(long simulantId) =>
        new($"{Name} has nobody with the simulant_id {simulantId}. Take one from the simulant_id column of any of its datasets.");
}
