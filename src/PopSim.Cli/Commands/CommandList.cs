namespace PopSim.Cli;

/// <summary>The tool's commands. Help lists them by name.</summary>
internal static class CommandList
{
    public static ToolCommand[] Create() =>
    [
        ArtifactCommand.Create(),
        InferCommand.Create(),
        SpecCommand.Create(),
        RunCommand.Create(),
        ClusterCommand.Create(),
        NewCommand.Create(),
    ];
}
