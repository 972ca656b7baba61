using System.CommandLine;
using System.CommandLine.Help;
using System.Reflection;
using PopSim.Engine;

namespace PopSim.Cli;

/// <summary>Parses a command line, runs its command, and turns errors into messages and exit codes.</summary>
internal static class Tool
{
    private const int MostProblemsShown = 100;

    public static ToolCommand CreateRoot()
    {
        var root = new ToolCommand(
            "popsim",
            "Simulates the US population person by person, and writes its census, survey, tax and SSA files with realistic errors and ground truth.",
            "popsim run -o out",
            "popsim generate decennial_census --source out --year 2030 -o census.csv",
            "popsim run --help")
        {
            new HelpOption("--help", "-h", "-?"),
            new VersionOption(),
        };
        foreach (var command in CommandList.Create().OrderBy(command => command.Name, StringComparer.Ordinal))
        {
            root.Add(command);
        }

        return root;
    }

    /// <summary>Response files are off, so that a path may start with '@'.</summary>
    public static ParseResult Parse(IReadOnlyList<string> args) =>
        CreateRoot().Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });

    public static int Run(IReadOnlyList<string> args, Terminal terminal)
    {
        try
        {
            return Dispatch(Parse(args), terminal);
        }
        catch (Exception error)
        {
            return Report(error, terminal);
        }
    }

    private static int Dispatch(ParseResult arguments, Terminal terminal)
    {
        var command = (ToolCommand)arguments.CommandResult.Command;
        if (arguments.Action is HelpAction || arguments.Tokens.Count == 0)
        {
            UsageErrors.RefuseUnknownCommand(arguments);
            HelpText.Write(command, terminal);
            return ExitCode.Done;
        }

        if (arguments.RootCommandResult.Children.Any(child => child is System.CommandLine.Parsing.OptionResult { Option: VersionOption, Implicit: false }))
        {
            terminal.Out.WriteLine(typeof(Tool).Assembly.GetName().Version!.ToString(3));
            return ExitCode.Done;
        }

        UsageErrors.Refuse(arguments);
        return command.Work!(arguments, terminal);
    }

    private static int Report(Exception error, Terminal terminal)
    {
        while (error is AggregateException or TargetInvocationException or TypeInitializationException && error.InnerException is { } inner)
        {
            error = inner;
        }

        if (Environment.GetEnvironmentVariable("POPSIM_TRACE") is { Length: > 0 })
        {
            terminal.Message(error.ToString());
        }

        switch (error)
        {
            case InputException input:
                foreach (var problem in input.Problems.Take(MostProblemsShown))
                {
                    terminal.Fail(problem);
                }

                if (input.Problems.Count > MostProblemsShown)
                {
                    terminal.Message($"... and {input.Problems.Count - MostProblemsShown} more problems.");
                }

                return ExitCode.BadInput;
            case OperationCanceledException:
                terminal.Message("Stopped.");
                return ExitCode.Interrupted;
            case PopSimException or IOException or UnauthorizedAccessException:
                terminal.Fail(error.Message);
                return ExitCode.Failed;
            case OutOfMemoryException:
                terminal.Fail("Out of memory. Use fewer --threads or a smaller population.shard_size.");
                return ExitCode.Failed;
            default:
                terminal.Fail($"{error.Message} ({error.GetType().Name}). This is a fault in PopSim. Set POPSIM_TRACE=1 to see where it happened.");
                return ExitCode.Failed;
        }
    }
}
