namespace PopSim.Datasets;

/// <summary>Un-noised records, in parts of one shard, dataset and year. Different shards may be read at the same time.</summary>
internal interface IRecordSource
{
    /// <summary>The folder, as messages name it.</summary>
    string Name { get; }

    /// <summary>Tells this source's record ids and noise from those of a run with another seed.</summary>
    long Seed { get; }

    int ShardCount { get; }

    /// <summary>The datasets that were observed.</summary>
    IReadOnlyList<DatasetSchema> Datasets { get; }

    /// <summary>The years in which a dataset was observed, ascending. They are the same in every shard.</summary>
    IReadOnlyList<int> Years(DatasetSchema dataset);

    /// <summary>
    /// Makes one pass over a shard, and yields one block from <paramref name="pool"/> for each part asked for, even an empty one.
    /// Each dataset's years ascend. A part's rows and their order do not depend on what else is asked for.
    /// The caller may change a block, and disposes of it.
    /// </summary>
    IEnumerable<RecordBlock> Read(int shard, RecordRequest request, RecordPool pool, CancellationToken cancellation);
}

/// <summary>One year of one dataset. The first year of a cumulative dataset also holds all that came before.</summary>
internal readonly record struct DatasetYear(DatasetSchema Dataset, int Year);

/// <summary>What to read from a shard.</summary>
internal sealed record RecordRequest(IReadOnlyList<DatasetYear> Parts)
{
    /// <summary>Adds each survey's reserve sample, which doubles it. pseudopeople expects that of its sources, and drops half.</summary>
    public bool DoubleSurveys { get; init; }
}
