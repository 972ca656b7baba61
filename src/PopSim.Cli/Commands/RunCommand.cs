using System.CommandLine;
using System.Diagnostics;

namespace PopSim.Cli;

internal static class RunCommand
{
    public static ToolCommand Create()
    {
        var (run, json, quiet) = (new RunArguments(), ToolCommand.JsonOption(), ToolCommand.QuietOption());
        var threads = new Option<int?>("--threads")
        {
            Description = "Shards to work on at once. It never changes the results. Default: one a processor.",
            HelpName = "N",
        };
        var dryRun = new Option<bool>("--dry-run") { Description = "Checks the spec, prints the estimated time, memory and disk, and stops." };
        var command = new ToolCommand(
            "run",
            "Simulates a population, and writes its datasets, tables and report.",
            "popsim run -o out",
            "popsim run --population 2000000 --state OH --datasets decennial_census,population --format csv -o ohio",
            "popsim run --resume --end 2051-05-01 -o out",
            "popsim run my.yaml --branches branches.yaml --datasets none -o sweep");
        run.AddTo(command);
        command.Add(threads);
        command.Add(dryRun);
        command.Add(json);
        command.Add(quiet);
        return command.Does((arguments, terminal) =>
        {
            var (spec, folder, silent) = (run.Spec(arguments), run.Folder(arguments), arguments.GetValue(quiet));
            var options = run.Options(arguments) with
            {
                Threads = arguments.GetValue(threads),
                OnNote = silent ? null : line => NoteOverBar(terminal, line),
            };
            if (arguments.GetValue(dryRun))
            {
                Print(Run.Estimate(spec, folder, options, run.Branches(arguments)), arguments.GetValue(json), terminal);
                return;
            }

            var started = Stopwatch.GetTimestamp();
            var runs = Simulate(spec, folder, run.Branches(arguments), options, terminal, silent);
            var report = new RunReport(terminal, runs, branched: run.Branches(arguments) is not null);
            report.Warn();
            if (arguments.GetValue(json))
            {
                report.Json();
            }
            else if (!silent)
            {
                report.Summarize(folder, Stopwatch.GetElapsedTime(started));
            }
        });
    }

    private static void Print(RunEstimate estimate, bool json, Terminal terminal)
    {
        if (json)
        {
            terminal.Json(
                new { estimate.Shards, estimate.Threads, Seconds = Math.Round(estimate.Time.TotalSeconds, 1), estimate.MemoryBytes, estimate.DiskBytes });
        }
        else
        {
            terminal.Out.WriteLine(estimate);
        }
    }

    private static IReadOnlyList<Run> Simulate(Spec spec, string folder, string? branches, RunOptions options, Terminal terminal, bool silent)
    {
        try
        {
            using var bar = terminal.Progress(silent);
            return branches is null
                ? [Run.Simulate(spec, folder, options, bar, terminal.Cancellation)]
                : Run.SimulateBranches(spec, branches, folder, options, bar, terminal.Cancellation);
        }
        catch (OperationCanceledException)
        {
            terminal.Note("The work so far is saved. Run the same command with --resume to continue.");
            throw;
        }
    }

    /// <summary>The bar's line is wiped first. It comes back with the next report.</summary>
    private static void NoteOverBar(Terminal terminal, string line)
    {
        if (terminal.ErrorIsTerminal)
        {
            terminal.Error.Write("\r\e[K");
        }

        terminal.Note(line);
    }
}
