using System.CommandLine;
using PopSim.Analysis;

namespace PopSim.Cli;

internal static class ValidateCommand
{
    public static ToolCommand Create()
    {
        var folder = new Argument<string>("DIR") { Description = "A finished run's folder." };
        var all = new Option<bool>("--all") { Description = "Print every check, and not only those that fail." };
        var (json, quiet) = (ToolCommand.JsonOption(), ToolCommand.QuietOption());
        return new ToolCommand(
            "validate",
            "Checks a run, and writes validation.json and report.html. Exits with 1 if a check fails.",
            "popsim validate out",
            "popsim validate out --all") { folder, all, json, quiet }
            .Exits((arguments, terminal) =>
            {
                var run = Run.Open(arguments.GetRequiredValue(folder));
                var result = Validate(run, terminal, arguments.GetValue(quiet));
                if (arguments.GetValue(json))
                {
                    terminal.Out.Write(result.ToJson());
                }
                else if (!arguments.GetValue(quiet))
                {
                    Print(terminal, run, result, arguments.GetValue(all));
                }

                return result.Passed ? ExitCode.Done : ExitCode.Failed;
            });
    }

    private static ValidationResult Validate(Run run, Terminal terminal, bool quiet)
    {
        using var bar = terminal.Progress(quiet);
        return run.Validate(bar, terminal.Cancellation);
    }

    private static void Print(Terminal terminal, Run run, ValidationResult result, bool all)
    {
        result.Warnings.ToList().ForEach(terminal.Warn);
        if (result.Checks.Where(check => all || check.Verdict == Verdict.Fail).ToList() is { Count: > 0 } shown)
        {
            terminal.Table(
                ["check", "verdict", "value", "target", "range", "fitted"],
                shown.Select(check =>
                    (string[])[check.Name, check.Outcome(), check.ValueText(), check.TargetText(), check.RangeText(), check.Fitted ? "yes" : "no"]));
        }

        terminal.Out.WriteLine($"Checks: {result}.");
        terminal.Message($"Wrote validation.json, report.html and tables/ in {run.Folder}.");
    }
}
