using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>Writes a folder whose files belong together, so that it appears only when whole and never mixes with older files.</summary>
internal static class NewFolder
{
    /// <summary>Refuses a path that is a file, or a folder with anything in it.</summary>
    public static void Check(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || File.Exists(path) || (Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any()))
        {
            throw new InputException($"'{path}' is not a new or empty folder. Choose another, or delete it.");
        }
    }

    /// <summary>Calls <paramref name="write"/> with a hidden folder beside the final one, then moves what it wrote.</summary>
    public static void Create(string path, Action<string> write)
    {
        Check(path);
        var final = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

        // An empty folder that exists may be a mount point or someone's working folder, so it is filled, not replaced.
        var exists = Directory.Exists(final);
        var partial = Path.Combine(exists ? final : Path.GetDirectoryName(final)!, $".{Guid.NewGuid():N}{AtomicFile.PartialSuffix}");
        try
        {
            write(Directory.CreateDirectory(partial).FullName);
            foreach (var entry in exists ? Directory.GetFileSystemEntries(partial) : [partial])
            {
                Directory.Move(entry, exists ? Path.Combine(final, Path.GetFileName(entry)) : final);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PopSimException($"Could not write {path}: {error.Message}", error);
        }
        finally
        {
            if (Directory.Exists(partial))
            {
                Directory.Delete(partial, recursive: true);
            }
        }
    }
}
