using PopSim.Components;

namespace PopSim.Observers;

/// <summary>What a finished journal holds, and the recipes that turn its numbers into text.</summary>
/// <param name="Seed">The run's random seed.</param>
/// <param name="Shard">The shard that wrote it. Nothing else differs between the shards of a run.</param>
/// <param name="ShardCount">The shards in the run.</param>
/// <param name="EndDay">The run's last morning, as a day number.</param>
/// <param name="Addresses">Null when the model has no addresses.</param>
/// <param name="Employers">Null when the model has no jobs.</param>
/// <param name="Datasets">What was observed.</param>
internal sealed record WorldManifest(
    long Seed,
    int Shard,
    int ShardCount,
    int EndDay,
    AddressBook.Recipe? Addresses,
    EmployerDirectory.Recipe? Employers,
    IReadOnlyList<ObservedDataset> Datasets);

/// <summary>A dataset in a journal. Its entries bear its name.</summary>
internal sealed record ObservedDataset(string Name, DatasetKind Kind)
{
    /// <summary>The years observed so far, ascending.</summary>
    public List<int> Years { get; init; } = [];

    /// <summary>JSON that settles the columns, where the kind alone does not.</summary>
    public string? Definition { get; set; }
}

/// <summary>Tells how a dataset's entries are read.</summary>
internal enum DatasetKind
{
    Census,
    Survey,
    Wic,
    Jobs,
    TaxReturns,
    SocialSecurity,
    Population,
    Events,
    Custom,
}
