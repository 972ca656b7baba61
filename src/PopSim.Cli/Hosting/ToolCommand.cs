using System.CommandLine;

namespace PopSim.Cli;

/// <summary>A command with examples for its help, and the work it does.</summary>
internal sealed class ToolCommand(string name, string description, params string[] examples) : Command(name, description)
{
    /// <summary>Whole command lines, each starting with <c>popsim</c>. A test parses them all.</summary>
    public IReadOnlyList<string> Examples => examples;

    /// <summary>The work, which returns the exit code. It is null for a command that only groups others.</summary>
    public Func<ParseResult, Terminal, int>? Work { get; private set; }

    public static Option<bool> JsonOption() => new("--json") { Description = "Print the result as JSON." };

    public static Option<bool> QuietOption() => new("--quiet", "-q") { Description = "Print no progress and no summary." };

    /// <summary>Sets work that succeeds unless it throws.</summary>
    public ToolCommand Does(Action<ParseResult, Terminal> work) => Exits((arguments, terminal) =>
    {
        work(arguments, terminal);
        return ExitCode.Done;
    });

    /// <summary>Sets work that chooses its own exit code.</summary>
    public ToolCommand Exits(Func<ParseResult, Terminal, int> work)
    {
        Work = work;

        // The parser demands a subcommand of any command without an action. Tool.Run calls Work in its place.
        SetAction(_ => { });
        return this;
    }
}
