using PopSim.Datasets;

namespace PopSim;

/// <summary>How to carry out a run. Nothing here changes the simulated world.</summary>
public sealed record RunOptions
{
    /// <summary>As the only name in <see cref="Datasets"/>, this stands for every dataset that the spec observes.</summary>
    public const string AllDatasets = "all";

    /// <summary>
    /// The datasets to write, by name. An empty list writes none, and they can still be generated later.
    /// Null writes all that the spec observes or, on resuming, what the run began with.
    /// </summary>
    public IReadOnlyList<string>? Datasets { get; init; }

    /// <summary>The datasets' file format. Null is Parquet or, on resuming, what the run began with.</summary>
    public DatasetFormat? Format { get; init; }

    /// <summary>How many shards to work on at once. Null is one for each processor, as far as memory allows.</summary>
    public int? Threads { get; init; }

    /// <summary>Continues the run in the folder, if there is one. A later end date extends it; any other change is refused.</summary>
    public bool Resume { get; init; }

    /// <summary>Receives lines for the user, such as the estimate before a long run. It may be called from any thread.</summary>
    public Action<string>? OnNote { get; init; }
}
