using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Runs the steps that a recipe feeds, and takes every other table from the base artifact.</summary>
internal static class ArtifactBuilder
{
    /// <param name="recipe">The sources.</param>
    /// <param name="folder">Where the artifact goes.</param>
    /// <param name="only">If not empty, only these steps run, and the other tables stay as they are in <paramref name="folder"/>.</param>
    /// <param name="progress">Receives a line as each step starts, and the steps' remarks.</param>
    /// <param name="cancellation">Stops the build, and leaves the folder as it was.</param>
    public static Artifact Build(Recipe recipe, string folder, IReadOnlyList<string>? only = null, IProgress<string>? progress = null, CancellationToken cancellation = default)
    {
        only ??= [];
        var files = recipe.Sources.ToDictionary(source => source.Name, source => source.Files);
        var steps = Select(files, only);
        var updating = only.Count > 0 && File.Exists(Path.Combine(folder, Manifest.FileName));
        var basis = updating ? Artifact.Open(folder) : OpenBase(recipe.Base);
        var context = new BuildContext(files, basis, cancellation) { Note = text => progress?.Report(text) };

        using var writer = new ArtifactWriter(folder);
        foreach (var step in steps)
        {
            cancellation.ThrowIfCancellationRequested();
            progress?.Report($"Building {step.Name}");
            step.Run(context);
            foreach (var table in context.TakeAdded())
            {
                writer.Write(table, step.Name, [.. step.Requires.Concat(step.Optional).Where(files.ContainsKey)]);
            }
        }

        var sources = Credit(recipe.Sources, writer).ToList();
        if (basis is not null)
        {
            Inherit(basis, updating, writer, sources);
        }

        cancellation.ThrowIfCancellationRequested();
        var baseName = updating ? basis!.Base : basis is null ? null : $"{(recipe.Base == Recipe.BundledBase ? "the bundled artifact" : "the artifact")} {basis.Checksum[..12]}";
        return writer.Commit([.. sources.OrderBy(source => source.Inherited).ThenBy(source => source.Name, StringComparer.Ordinal)], baseName);
    }

    private static Artifact? OpenBase(string name) => name switch
    {
        Recipe.NoBase => null,
        Recipe.BundledBase => Artifact.Bundled,
        _ => Artifact.Open(name),
    };

    private static List<BuildStep> Select(Dictionary<string, IReadOnlyList<string>> files, IReadOnlyList<string> only)
    {
        var steps = BuildSteps.All.Where(step => step.Requires.All(files.ContainsKey)).ToList();
        var problems = new List<string>();
        foreach (var source in files.Keys.Where(source => !steps.Exists(step => step.Requires.Contains(source) || step.Optional.Contains(source))))
        {
            var lacking = BuildSteps.All.Where(step => step.Requires.Contains(source) || step.Optional.Contains(source))
                .Select(step => step.Requires.Where(required => !files.ContainsKey(required)).ToList()).MinBy(missing => missing.Count);
            problems.Add($"The source '{source}' is used only together with {string.Join(" and ", lacking ?? [])}. Add that to the recipe, or remove '{source}'.");
        }

        string[] names = [.. steps.Select(step => step.Name)];
        problems.AddRange(only.Except(names).Select(name => $"The recipe has no step '{name}'. {Suggestion.For(name, names)}"));
        return problems.Count > 0 ? throw new InputException(problems) : steps.FindAll(step => only.Count == 0 || only.Contains(step.Name));
    }

    private static IEnumerable<ArtifactSource> Credit(IEnumerable<RecipeSource> sources, ArtifactWriter writer) =>
        sources.Where(source => writer.Entries.Any(entry => entry.Sources.Contains(source.Name))).Select(source => new ArtifactSource(
            source.Name, source.Credit, source.License,
            [.. source.Files.Select(file => new SourceFile(Path.GetFileName(file), Checksums.OfFile(file)))], Inherited: false));

    private static void Inherit(Artifact basis, bool updating, ArtifactWriter writer, List<ArtifactSource> sources)
    {
        var kept = basis.Tables.ExceptBy(writer.Entries.Select(entry => entry.Name), entry => entry.Name).ToList();
        foreach (var entry in kept)
        {
            writer.Copy(basis, updating ? entry : entry with { Inherited = true });
        }

        var credited = basis.Sources.Where(source => kept.Exists(entry => entry.Sources.Contains(source.Name)))
            .Select(source => updating ? source : source with { Inherited = true });
        sources.AddRange([.. credited.Where(source => source.Inherited || !sources.Exists(own => own.Name == source.Name))]);
    }
}
