using System.Text.Json;
using PopSim.Engine;

namespace PopSim;

/// <summary>Writes a plug-in project: a component, a test, and a spec that runs it.</summary>
public static class ComponentProject
{
    private const int LongestName = 60;

    private static readonly (string Template, string Path)[] Files =
    [
        ("Solution", "$Name$.slnx"), ("Props", "Directory.Build.props"), ("Project", "src/$Name$.csproj"), ("Component", "src/$Name$.cs"),
        ("TestProject", "tests/$Name$.Tests.csproj"), ("Tests", "tests/$Name$Tests.cs"),
        ("Spec", "model.yaml"), ("Readme", "README.md"), ("Ignore", ".gitignore"),
    ];

    // The template's own code uses these names, so a class of the same name would hide them.
    private static readonly string[] ReservedNames =
    [
        "Component", "ModelBuilder", "People", "Rate", "Math", "Description", "Setup", "AffectedColumn", "Spec", "InteractiveSimulation",
        "Assert", "Is", "Size", "PopSim", "System", "NUnit", "Sep", "ParquetSharp", "YamlDotNet",
    ];

    /// <summary>Writes the project, which builds against the PopSim assemblies beside this one and so needs no package feed for them.</summary>
    /// <param name="name">The component's class name, such as <c>Smoking</c>.</param>
    /// <param name="folder">A new or empty folder.</param>
    /// <returns>The paths of the files.</returns>
    /// <exception cref="InputException">The name is not a free class name, or the folder holds files.</exception>
    public static IReadOnlyList<string> Create(string name, string folder)
    {
        var section = JsonNamingPolicy.SnakeCaseLower.ConvertName(name);
        RequireFreeName(name, section);
        if (folder.Length == 0 || File.Exists(folder) || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            throw new InputException($"'{folder}' already holds files, and nothing was written. Choose a new or empty folder.");
        }

        var assembly = typeof(ComponentProject).Assembly;
        var paths = new List<string>();
        foreach (var (template, path) in Files)
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream($"template/{template}")!);
            paths.Add(Path.Combine(folder, Fill(path)));
            AtomicFile.WriteText(paths[^1], Fill(reader.ReadToEnd()));
        }

        return paths;

        string Fill(string text) => text.Replace("$Name$", name, StringComparison.Ordinal).Replace("$name$", section, StringComparison.Ordinal)
            .Replace("$PopSimFolder$", EscapeForMSBuild(Path.GetDirectoryName(assembly.Location)!), StringComparison.Ordinal);
    }

    private static void RequireFreeName(string name, string section)
    {
        if (name.Length is 0 or > LongestName || !char.IsAsciiLetterUpper(name[0]) || !name.All(char.IsAsciiLetterOrDigit))
        {
            throw new InputException(
                $"'{YamlScalar.Shorten(name)}' is not a class name. Use a capital, then up to {LongestName - 1} letters and digits, such as Smoking.");
        }

        var model = SpecModel.Create(Spec.Load());
        if (ReservedNames.Concat(model.Catalog.Names).Contains(name) || model.Readings.Readings.Any(reading => reading.Name == section)
            || model.Model.Traits.Any(trait => trait.Name == $"has_{section}"))
        {
            throw new InputException($"PopSim already uses the name '{name}'. Choose another, such as My{name}.");
        }
    }

    private static string EscapeForMSBuild(string path) =>
        string.Concat(path.Select(c => "%$@;'*?&<>".Contains(c, StringComparison.Ordinal) ? $"%{(int)c:X2}" : c.ToString()));
}
