namespace PopSim.Cli;

/// <summary>The tool's commands. Help lists them by name.</summary>
internal static class CommandList
{
    public static ToolCommand[] Create() =>
    [
        ArtifactCommand.Create(),
        InferCommand.Create(),
        GenerateCommand.Create(),
        ExportCommand.Create(),
        PairCommand.Create(),
        ScoreCommand.Create(),
        SpecCommand.Create(),
        RunCommand.Create(),
        ValidateCommand.Create(),
        CompareCommand.Create(),
        BiographyCommand.Create(),
        ClusterCommand.Create(),
        NewCommand.Create(),
    ];
}
