using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Turns what a user names (a file, a folder, or a file name with * or ?) into files.</summary>
internal static class SourcePaths
{
    /// <summary>Deep enough for year/state/unzipped, and a bound on links that loop.</summary>
    private const int DeepestFolder = 3;

    /// <summary>Full paths in ordinal order. A folder includes its subfolders, but no hidden files.</summary>
    /// <exception cref="InputException">Nothing matches.</exception>
    public static string[] Expand(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0', StringComparison.Ordinal))
        {
            throw new InputException($"'{path}' is not a file name. Name a file or a folder.");
        }

        var full = Path.GetFullPath(path);
        if (File.Exists(full))
        {
            return [full];
        }

        var (folder, pattern) = Directory.Exists(full) ? (full, "*") : (Path.GetDirectoryName(full) ?? full, Path.GetFileName(full));
        var options = new EnumerationOptions { RecurseSubdirectories = folder == full, MaxRecursionDepth = DeepestFolder };
        var found = Directory.Exists(folder) ? Directory.GetFiles(folder, pattern, options) : [];
        if (found.Length > 0)
        {
            return [.. found.Order(StringComparer.Ordinal)];
        }

        var neighbours = Directory.Exists(folder) ? Directory.EnumerateFileSystemEntries(folder).Take(1000).Select(entry => Path.GetFileName(entry)) : [];
        var fix = Suggestion.Nearest(pattern, neighbours) is { } nearest ? $"Did you mean '{nearest}'?" : "Check the path.";
        throw new InputException(Directory.Exists(full) ? $"{full}: the folder holds no files. Check the path." : $"{full}: there is no such file. {fix}");
    }
}
