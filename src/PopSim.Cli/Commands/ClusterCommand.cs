using System.CommandLine;
using PopSim.Engine;

namespace PopSim.Cli;

internal static class ClusterCommand
{
    private const int FailuresListed = 10;

    public static ToolCommand Create() =>
        new("cluster", "Runs on a Slurm cluster, with the same results as 'popsim run'.") { Submit(), Status(), Resume(), Task(), Merge() };

    private static ToolCommand Submit()
    {
        var (run, cluster, quiet) = (new RunArguments(), new ClusterArguments(), ToolCommand.QuietOption());
        var command = new ToolCommand(
            "submit",
            "Sends a run's shards and branches as a job array, with a merge job that waits for it.",
            "popsim cluster submit nation -o us --partition long --max-tasks 100",
            "popsim cluster submit my.yaml --branches branches.yaml -o sweep --dry-run");
        run.AddTo(command);
        cluster.AddTo(command);
        command.Add(quiet);
        return command.Does((arguments, terminal) =>
        {
            var (folder, slurm, silent) = (run.Folder(arguments), cluster.Read(arguments), arguments.GetValue(quiet));
            var options = run.Options(arguments) with { OnNote = silent ? null : terminal.Note };
            Print(Cluster.Submit(run.Spec(arguments), folder, slurm, options, run.Branches(arguments)), folder, slurm, silent, terminal);
        });
    }

    private static ToolCommand Status()
    {
        var (folder, json) = (new FolderArgument(), ToolCommand.JsonOption());
        var command = new ToolCommand("status", "Shows which shards are done, running, queued and failed.", "popsim cluster status us") { json };
        return folder.AddTo(command).Does((arguments, terminal) =>
        {
            var status = Cluster.Status(folder.Read(arguments));
            if (arguments.GetValue(json))
            {
                terminal.Json(status);
            }
            else
            {
                Print(status, folder.Read(arguments), terminal);
            }
        });
    }

    private static ToolCommand Resume()
    {
        var (folder, cluster, quiet) = (new FolderArgument(), new ClusterArguments(), ToolCommand.QuietOption());
        var command = new ToolCommand(
            "resume", "Sends only what is missing. Options stay as they were unless given again.", "popsim cluster resume us --time 4:00:00");
        cluster.AddTo(command);
        command.Add(quiet);
        return folder.AddTo(command).Does((arguments, terminal) =>
        {
            var (output, slurm) = (folder.Read(arguments), cluster.Read(arguments));
            Print(Cluster.Resume(output, slurm), output, slurm, arguments.GetValue(quiet), terminal);
        });
    }

    private static ToolCommand Task()
    {
        var folder = new FolderArgument();
        var submission = new Option<int>("--submission") { Description = "Which submission, from 0.", HelpName = "N", Required = true };
        var task = new Option<int>("--task") { Description = "The index in its array.", HelpName = "N", Required = true };
        var command = new ToolCommand(
            "task", "Simulates one task's shards. The batch scripts call it.", "popsim cluster task us --submission 0 --task 7") { submission, task };
        return folder.AddTo(command).Does((arguments, terminal) => ClusterJobs.RunTask(
            folder.Read(arguments), arguments.GetValue(submission), arguments.GetValue(task), terminal.Message, terminal.Cancellation));
    }

    private static ToolCommand Merge()
    {
        var folder = new FolderArgument();
        var command = new ToolCommand("merge", "Joins finished shards into tables and reports. The batch scripts call it.", "popsim cluster merge us");
        return folder.AddTo(command)
            .Does((arguments, terminal) => ClusterJobs.Merge(folder.Read(arguments), terminal.Message, terminal.Cancellation));
    }

    private static void Print(ClusterSubmission sent, string folder, ClusterOptions options, bool silent, Terminal terminal)
    {
        if (options.DryRun)
        {
            terminal.Out.Write(string.Join('\n', sent.Scripts));
        }

        if (silent || (options.DryRun && sent.Scripts.Count > 0))
        {
            return;
        }

        var array = sent.ArrayJob is null ? "" : $"{Amounts.Count(sent.Shards, "shard")} in {Amounts.Count(sent.Tasks, "task")} as job {sent.ArrayJob}, and ";
        terminal.Message(sent.MergeJob is null
            ? "Nothing is missing: every shard is done or in the queue."
            : $"Submitted {array}the merge as job {sent.MergeJob}. 'popsim cluster status {folder}' shows how far they have come.");
    }

    private static void Print(ClusterStatus status, string folder, Terminal terminal)
    {
        terminal.Table(["state", "shards"], Enum.GetValues<JobState>().Select(state => new[] { Name(state), Amounts.Count(status.Count(state)) }));
        var failed = status.Shards.Where(shard => shard.State == JobState.Failed).ToList();
        foreach (var shard in failed.Take(FailuresListed))
        {
            terminal.Out.WriteLine($"Shard {shard.Shard}{(shard.Run.Length > 0 ? $" of {shard.Run}" : "")} failed{See(shard.Log)}");
        }

        terminal.Out.WriteLine(status.Merge switch
        {
            JobState.Done => "The run has finished.",
            _ when failed.Count > 0 => $"'popsim cluster resume {folder}' sends the {Amounts.Count(failed.Count, "failed shard")} again.",
            JobState.Failed => $"The merge has not been done{See(status.MergeLog)} 'popsim cluster resume {folder}' sends it again.",
            _ => $"The merge is {Name(status.Merge)}.",
        });

        static string Name(JobState state) => state.ToString().ToLowerInvariant();

        static string See(string? log) => log is null ? "." : $": see {log}.";
    }

    /// <summary>The run's folder, given bare or with -o as it was to submit.</summary>
    private sealed class FolderArgument
    {
        private readonly Argument<string?> bare = new("dir") { Description = "The folder that was submitted.", Arity = ArgumentArity.ZeroOrOne };
        private readonly Option<string> named = new("--output", "-o") { Description = "The same, as it was given to submit.", HelpName = "DIR" };

        public ToolCommand AddTo(ToolCommand command)
        {
            command.Add(bare);
            command.Add(named);
            return command;
        }

        public string Read(ParseResult arguments) =>
            new[] { arguments.GetValue(bare), arguments.GetValue(named) }.OfType<string>().ToList() is [{ Length: > 0 } folder]
            ? folder
            : throw new InputException("Name the folder that was submitted, once, as in 'popsim cluster status out'.");
    }
}
