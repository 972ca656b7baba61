namespace PopSim.Artifacts;

/// <summary>Every build step, in running order. A step may read the tables of earlier ones, and its own replace theirs.</summary>
internal static class BuildSteps
{
    public static IReadOnlyList<BuildStep> All { get; } =
    [
        // Geography, names, vital rates, business and targets.

        // PUMS.
    ];
}
