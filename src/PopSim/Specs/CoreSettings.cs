using System.ComponentModel;
using PopSim.Engine;

namespace PopSim;

internal sealed record InputDataSettings
{
    [Description("The artifact's folder. Null is the bundled artifact of the United States."), FilePath]
    public string? ArtifactPath { get; init; }
}

internal sealed record RandomnessSettings
{
    [Description("Decides every random draw. The same spec and seed give the same files."), Between(0, double.MaxValue)]
    public long RandomSeed { get; init; }
}

internal sealed record TimeSettings
{
    [Description("The date of the first population.")]
    public Day Start { get; init; } = new(2019, 1, 1);

    [Description("The date on which the run stops.")]
    public Day End { get; init; } = new(2041, 5, 1);

    [Description("Days in a step. Events have exact dates whatever the step."), Between(1, 366)]
    public int StepSize { get; init; } = 28;
}

internal sealed record PopulationSettings
{
    [Description("People alive at the start. Births and immigration add to them."), Between(1, 1_000_000_000)]
    public long PopulationSize { get; init; } = 100_000;

    [Description("The most people that a shard starts with. A thread holds one shard at a time, so this sets memory use. It changes the draws.")]
    [Between(1, 5_000_000)]
    public int ShardSize { get; init; } = 100_000;

    [Description("Simulates one state, by name or postal code. Null is the whole nation.")]
    public string? State { get; init; }
}
