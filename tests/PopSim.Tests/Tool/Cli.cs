using PopSim.Cli;

namespace PopSim.Tests;

/// <summary>Runs the tool in this process.</summary>
internal static class Cli
{
    public static CliResult Run(params string[] args)
    {
        using StringWriter output = new(), error = new();
        var exitCode = Tool.Run(args, new Terminal(output, error));
        return new(exitCode, output.ToString(), error.ToString());
    }
}

internal sealed record CliResult(int ExitCode, string Out, string Error);
