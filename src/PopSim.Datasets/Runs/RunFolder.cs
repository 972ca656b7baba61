using System.Globalization;
using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>Where a run keeps its files, and how to read what it and its shards left.</summary>
/// <param name="Path">The folder, as the user named it.</param>
/// <param name="Record">Its run.json.</param>
internal sealed record RunFolder(string Path, RunRecord Record)
{
    public const string RecordName = "run.json";

    public string WorldFolder => Inside("world");

    public string DatasetsFolder => Inside("datasets");

    public string TablesFolder => Inside("tables");

    public string CheckpointsFolder => Inside("checkpoints");

    public string ShardsFolder => Inside("shards");

    /// <summary>Where a user may put the run's artifact, so that the run can move without it.</summary>
    public string ArtifactCopy => Inside("artifact");

    public string NoiseReportPath => Inside("noise_report.json");

    public string ValidationPath => Inside("validation.json");

    public string ReportPath => Inside("report.html");

    /// <summary>Whether a folder holds a run, finished or not.</summary>
    public static bool Holds(string folder) => File.Exists(System.IO.Path.Combine(folder, RecordName));

    /// <summary>Opens a finished run.</summary>
    /// <exception cref="InputException">There is none, or it is damaged, newer or unfinished.</exception>
    public static RunFolder Open(string folder) => OpenAny(folder) is { Record.Status: RunStatus.Finished } run
        ? run
        : throw new InputException($"The run in {folder} has not finished. Continue it with 'popsim run --resume -o {folder}'.");

    /// <summary>Opens a run whether or not it has finished.</summary>
    public static RunFolder OpenAny(string folder)
    {
        if (!Holds(folder))
        {
            var cause = File.Exists(folder) ? "it is a file"
                : !Directory.Exists(folder) ? "there is no such folder"
                : File.Exists(System.IO.Path.Combine(folder, "branches.csv")) ? "it holds branches, each in a folder of its own"
                : $"it has no {RecordName}";
            throw new InputException($"{folder} is not a run: {cause}. Name a folder that 'popsim run' wrote.");
        }

        var path = System.IO.Path.Combine(folder, RecordName);
        var record = RunJson.Read(path, RunJson.Files.RunRecord, RunRecord.CurrentFormat);
        var consistent = record.ShardCount >= 1 && record.Shards.Count == record.ShardCount && record.Population >= record.ShardCount
            && record.StepDays >= 1 && record.Start <= record.End && record.Costs.All(cost => cost is not null);
        return consistent ? new RunFolder(folder, record) : throw RunJson.Damaged(path, "its sizes or dates contradict each other");
    }

    public string JournalPath(int shard) => ShardPath(WorldFolder, shard, "journal");

    public string ResultPath(int shard) => ShardPath(ShardsFolder, shard, "result");

    public string CheckpointPath(int shard) => WorkPath(shard, "checkpoint");

    /// <summary>A file that matters only while a shard is being worked on.</summary>
    public string WorkPath(int shard, string extension) => ShardPath(CheckpointsFolder, shard, extension);

    public void Save() => RunJson.Write(Inside(RecordName), Record, RunJson.Files.RunRecord);

    /// <summary>The artifact that the run used: from where it was, from <c>artifact/</c> in the run folder, or the bundled one.</summary>
    /// <exception cref="InputException">None of them has the recorded checksum.</exception>
    public Artifact OpenArtifact()
    {
        var (path, checksum) = Record.Artifact;
        return new[] { path, ArtifactCopy }.Where(folder => folder is not null && File.Exists(System.IO.Path.Combine(folder, Manifest.FileName)))
                .Select(folder => Artifact.Open(folder!)).FirstOrDefault(artifact => artifact.Checksum == checksum)
            ?? (Artifact.Bundled.Checksum == checksum ? Artifact.Bundled : null)
            ?? throw new InputException(
                $"The run in {Path} used {(path is null ? $"the artifact bundled with PopSim {Record.PopsimVersion}" : $"the artifact {path}")}, "
                + $"which has since changed or moved. Put a copy of it (checksum {checksum}) in {ArtifactCopy}, or run again.");
    }

    /// <summary>A shard's stamp if it has reached the run's end and its result and journal are there, or else null.</summary>
    public ShardStamp? FinishedStamp(int shard)
    {
        using var result = OpenResult(shard);
        return new FileInfo(JournalPath(shard)) is { Exists: true } journal && journal.Length == result?.Stamp.JournalBytes ? result.Stamp : null;
    }

    /// <summary>One of the small results that a finished shard left, or null if it left none by that name.</summary>
    /// <exception cref="InputException">The shard's result is missing or damaged.</exception>
    public byte[]? ReadPart(int shard, string name)
    {
        using var result = OpenResult(shard)
            ?? throw new InputException($"{ResultPath(shard)} is missing or damaged. 'popsim run --resume -o {Path}' makes it again.");
        using var reader = new BinaryReader(result.Body);
        for (var remaining = reader.ReadInt32(); remaining > 0; remaining--)
        {
            var (found, bytes) = (reader.ReadString(), reader.ReadArray<byte>());
            if (found == name)
            {
                return bytes;
            }
        }

        return null;
    }

    /// <summary>Marks a shard as finished, so everything else of that shard must be in place first.</summary>
    public void WriteResult(ShardStamp stamp, IReadOnlyDictionary<string, byte[]> parts) => ShardFile.Write(ResultPath(stamp.Shard), stamp, body =>
    {
        using var writer = new BinaryWriter(body, System.Text.Encoding.UTF8, leaveOpen: true);
        writer.Write(parts.Count);

        // Smallest first, so that reading a small part does not unpack a large one.
        foreach (var (name, bytes) in parts.OrderBy(part => part.Value.Length))
        {
            writer.Write(name);
            writer.WriteArray<byte>(bytes);
        }
    });

    private static string ShardPath(string folder, int shard, string extension) =>
        System.IO.Path.Combine(folder, string.Create(CultureInfo.InvariantCulture, $"{shard:0000}.{extension}"));

    private string Inside(string name) => System.IO.Path.Combine(Path, name);

    private ShardFile? OpenResult(int shard)
    {
        var result = ShardFile.TryOpen(ResultPath(shard));
        if (result is null || (result.Stamp.RunId, result.Stamp.Shard, result.Stamp.Date) == (Record.Id, shard, Record.End))
        {
            return result;
        }

        result.Dispose();
        return null;
    }
}
