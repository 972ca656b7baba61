namespace PopSim;

/// <summary>What to ask of Slurm. On resuming, whatever is left null stays as it was last submitted.</summary>
public sealed record ClusterOptions
{
    /// <summary>The partition. Null is the cluster's default.</summary>
    public string? Partition { get; init; }

    /// <summary>The account to charge. Null is the user's default.</summary>
    public string? Account { get; init; }

    /// <summary>Each job's time limit as sbatch takes it, such as <c>30</c>, <c>2:00:00</c> or <c>1-12</c>. Null derives one from the estimate.</summary>
    public string? Time { get; init; }

    /// <summary>Each job's memory, such as <c>2G</c> or <c>1500M</c>. Null derives it from the estimate.</summary>
    public string? Memory { get; init; }

    /// <summary>The most tasks that may run at once. Null leaves that to the cluster.</summary>
    public int? MaxTasks { get; init; }

    /// <summary>How many shards a task takes, one after another. Null makes at most 256 tasks. It is raised if the array would be too large.</summary>
    public int? ShardsPerTask { get; init; }

    /// <summary>More arguments for sbatch, such as <c>--qos=long</c>.</summary>
    public IReadOnlyList<string>? SbatchArguments { get; init; }

    /// <summary>The program, and its first arguments, that start the popsim tool on a node. Null is <c>popsim</c> on the path.</summary>
    public IReadOnlyList<string>? Command { get; init; }

    /// <summary>Returns the scripts without submitting or writing anything. It needs no Slurm.</summary>
    public bool DryRun { get; init; }

    internal ClusterOptions Over(ClusterOptions? earlier) => this with
    {
        Partition = Partition ?? earlier?.Partition,
        Account = Account ?? earlier?.Account,
        Time = Time ?? earlier?.Time,
        Memory = Memory ?? earlier?.Memory,
        MaxTasks = MaxTasks ?? earlier?.MaxTasks,
        ShardsPerTask = ShardsPerTask ?? earlier?.ShardsPerTask,
        SbatchArguments = SbatchArguments ?? earlier?.SbatchArguments,
        Command = Command ?? earlier?.Command,
    };
}
