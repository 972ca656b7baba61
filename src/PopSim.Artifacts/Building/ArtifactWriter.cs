using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Writes an artifact beside its folder and swaps it in when whole, so that a failed build leaves the old one as it was.</summary>
internal sealed class ArtifactWriter : IDisposable
{
    private readonly string folder;
    private readonly string staging;
    private readonly SortedDictionary<string, TableEntry> entries = new(StringComparer.Ordinal);

    /// <exception cref="InputException">The folder holds anything but an artifact, or cannot be written.</exception>
    public ArtifactWriter(string folder)
    {
        if (string.IsNullOrWhiteSpace(folder))
        {
            throw new InputException("The artifact's folder has an empty name. Name a new folder.");
        }

        var target = new DirectoryInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)));
        this.folder = (target.Exists ? target.ResolveLinkTarget(returnFinalTarget: true) ?? target : target).FullName;
        RequireReplaceable();
        staging = Sibling(AtomicFile.PartialSuffix);
        try
        {
            Directory.CreateDirectory(staging);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot write the artifact {folder}: {error.Message} Choose another folder.", error);
        }
    }

    public IReadOnlyCollection<TableEntry> Entries => entries.Values;

    /// <summary>Writes a table, in place of any earlier one of that name.</summary>
    public void Write(ArtifactTable table, string step, IReadOnlyList<string> sources)
    {
        var bytes = TableFile.Encode(table);
        File.WriteAllBytes(PathOf(table.Name), bytes);
        entries[table.Name] = new TableEntry(table.Name, table.RowCount, Checksums.Of(bytes), step, sources, Inherited: false);
    }

    /// <summary>Copies a table's file from another artifact.</summary>
    public void Copy(Artifact from, TableEntry entry)
    {
        File.WriteAllBytes(PathOf(entry.Name), File.ReadAllBytes(from.VerifiedPath(entry)));
        entries[entry.Name] = entry;
    }

    public Artifact Commit(IReadOnlyList<ArtifactSource> sources, string? basis)
    {
        File.WriteAllBytes(Path.Combine(staging, Manifest.FileName), new Manifest(sources, [.. entries.Values], basis).ToJson());
        RequireReplaceable();
        var old = Sibling(".old");
        var replacing = Directory.Exists(folder);
        if (replacing)
        {
            Directory.Move(folder, old);
        }

        try
        {
            Directory.Move(staging, folder);
        }
        catch (IOException) when (replacing)
        {
            Directory.Move(old, folder);
            throw;
        }

        if (replacing)
        {
            Directory.Delete(old, recursive: true);
        }

        return Artifact.Open(folder);
    }

    public void Dispose()
    {
        if (Directory.Exists(staging))
        {
            Directory.Delete(staging, recursive: true);
        }
    }

    private string PathOf(string table) => Path.Combine(staging, table + ".parquet");

    private string Sibling(string suffix) => Path.Combine(Path.GetDirectoryName(folder) ?? folder, $".{Path.GetFileName(folder)}.{Guid.NewGuid():N}{suffix}");

    private void RequireReplaceable()
    {
        if (File.Exists(folder))
        {
            throw new InputException($"{folder} is a file, and an artifact is a folder. Name a new or empty folder.");
        }

        if (!Directory.Exists(folder))
        {
            return;
        }

        var manifest = Path.Combine(folder, Manifest.FileName);
        HashSet<string> own = File.Exists(manifest) ? [Manifest.FileName, .. Manifest.Read(manifest).Tables.Select(table => table.Name + ".parquet")] : [];
        var other = Directory.EnumerateFileSystemEntries(folder).Select(Path.GetFileName).Order(StringComparer.Ordinal).FirstOrDefault(name => !own.Contains(name!));
        if (other is not null)
        {
            throw new InputException($"{folder} holds '{other}', which is not part of an artifact, so it is not overwritten. Name a new or empty folder.");
        }
    }
}
