namespace PopSim.Tests;

/// <summary>The real reader for each kind of YAML in the docs. A block is a spec unless it is marked <c>yaml: KIND</c>.</summary>
internal static class YamlKinds
{
    /// <summary>Each takes the path of a file that holds the block, and throws if it is wrong.</summary>
    public static readonly Dictionary<string, Action<string>> Readers = new()
    {
        ["noise"] = path => Datasets.NoiseConfiguration.Load(path).Resolve([]),
        ["spec"] = path => Spec.Load(path).Check(),
        ["branches"] = path => Run.Estimate(Spec.Load(), path + ".out", branchesFile: path),
        ["recipe"] = Artifacts.RecipeFile.Check,
    };
}
