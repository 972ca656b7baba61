using PopSim.Engine;

namespace PopSim;

/// <summary>Sees to it that a run never writes among files that are not its own.</summary>
internal static class OutputFolder
{
    private const int NamesShown = 3;

    // File managers and file systems put these in folders that their users think of as empty.
    private static readonly string[] Ignored = [".DS_Store", "Thumbs.db", "desktop.ini", "lost+found", RunLocks.FileName];

    /// <summary>Accepts a new or empty folder or, when resuming, one that has the marker file of what is to be written.</summary>
    public static void Check(string folder, string marker, string contents, bool resume)
    {
        if (string.IsNullOrWhiteSpace(folder) || folder.Contains('\0', StringComparison.Ordinal))
        {
            throw new InputException("The output folder has no usable name. Give one, such as -o out.");
        }

        if (NearestExisting(folder) is var existing && File.Exists(existing))
        {
            throw new InputException($"{existing} is a file, so it cannot hold {contents}. Name a new or empty folder.");
        }

        if (File.Exists(Path.Combine(folder, marker)))
        {
            if (!resume)
            {
                throw new InputException(
                    $"{folder} already holds {contents}, which is never overwritten. Choose another folder, or add --resume to continue or extend.");
            }
        }
        else if (OtherFiles(folder) is { Count: > 0 } names)
        {
            var more = names.Count > NamesShown ? $" and {names.Count - NamesShown} more" : "";
            var fix = resume && names.Contains(BranchIndex.FileName) ? "To resume its branches, give --branches again." : "Name a new or empty folder.";
            throw new InputException(
                $"{folder} holds other files ({string.Join(", ", names.Take(NamesShown))}{more}), which are never overwritten. {fix}");
        }
    }

    /// <summary>Creates the folder and takes its exclusive lock.</summary>
    public static IDisposable Claim(string folder)
    {
        try
        {
            return RunLocks.Exclusive(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{folder} cannot be written to: {error.Message.TrimEnd('.')}. Choose another folder.", error);
        }
    }

    /// <summary>The path itself, or else its nearest ancestor that exists.</summary>
    public static string NearestExisting(string path)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        return Path.Exists(full) || Path.GetDirectoryName(full) is not { } parent ? full : NearestExisting(parent);
    }

    private static List<string> OtherFiles(string folder) => !Directory.Exists(folder) ? [] :
    [
        .. new DirectoryInfo(folder).EnumerateFileSystemInfos().Select(entry => entry.Name)
            .Where(name => !Ignored.Contains(name) && !IsOwnLeftover(name)).Order(StringComparer.Ordinal),
    ];

    private static bool IsOwnLeftover(string name) => name.EndsWith(AtomicFile.PartialSuffix, StringComparison.Ordinal)
        && new[] { Datasets.RunFolder.RecordName, BranchIndex.FileName }.Any(marker => name.StartsWith($".{marker}.", StringComparison.Ordinal));
}
