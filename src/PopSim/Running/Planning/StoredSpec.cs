using PopSim.Datasets;

namespace PopSim;

/// <summary>Turns the resolved spec in run.json back into a spec.</summary>
internal static class StoredSpec
{
    /// <summary>The version of PopSim, whose keys and defaults a resolved spec reflects.</summary>
    public static string Version { get; } = typeof(StoredSpec).Assembly.GetName().Version!.ToString(3);

    public static Spec Of(RunFolder run)
    {
        var source = Path.Combine(run.Path, RunFolder.RecordName);
        var spec = Spec.Parse(run.Record.Spec.ToJsonString(RunJson.Files.Options), $"the spec in {source}");

        // A copy of the artifact inside the run folder stands in for one that has moved.
        return Directory.Exists(run.ArtifactCopy) ? spec.With(RunChanges.ArtifactKey, Path.GetFullPath(run.ArtifactCopy), source) : spec;
    }
}
