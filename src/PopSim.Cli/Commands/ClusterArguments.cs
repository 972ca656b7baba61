using System.CommandLine;

namespace PopSim.Cli;

/// <summary>The flags that say what to ask of Slurm.</summary>
internal sealed class ClusterArguments
{
    private readonly Option<string> partition = new("--partition") { Description = "The partition. Default: the cluster's.", HelpName = "NAME" };
    private readonly Option<string> account = new("--account") { Description = "The account to charge.", HelpName = "NAME" };
    private readonly Option<string> time = new("--time")
    {
        Description = "Each job's limit, such as 90 (minutes) or 2:00:00. Default: from the estimate.",
        HelpName = "LIMIT",
    };

    private readonly Option<string> memory = new("--memory")
    {
        Description = "Each job's memory, such as 2G. Default: from the estimate.",
        HelpName = "SIZE",
    };

    private readonly Option<int?> maxTasks = new("--max-tasks") { Description = "The most tasks that may run at once.", HelpName = "N" };
    private readonly Option<int?> shardsPerTask = new("--shards-per-task")
    {
        Description = "Shards that a task takes in turn. Default: enough for at most 256 tasks.",
        HelpName = "N",
    };

    private readonly Option<string[]> sbatch = new("--sbatch")
    {
        Description = "Passes an option on, as in --sbatch=--qos=long. It may be repeated.",
        HelpName = "OPTION",
    };

    private readonly Option<bool> dryRun = new("--dry-run") { Description = "Prints the scripts, and neither writes nor submits anything." };

    public void AddTo(Command command)
    {
        foreach (var option in new Option[] { partition, account, time, memory, maxTasks, shardsPerTask, sbatch, dryRun })
        {
            command.Add(option);
        }
    }

    public ClusterOptions Read(ParseResult arguments) => new()
    {
        Partition = arguments.GetValue(partition),
        Account = arguments.GetValue(account),
        Time = arguments.GetValue(time),
        Memory = arguments.GetValue(memory),
        MaxTasks = arguments.GetValue(maxTasks),
        ShardsPerTask = arguments.GetValue(shardsPerTask),
        SbatchArguments = arguments.GetValue(sbatch) is { Length: > 0 } words ? words : null,
        DryRun = arguments.GetValue(dryRun),
        Command = ThisTool(),
    };

    /// <summary>Nodes run the very copy of the tool that submitted them.</summary>
    private static string[] ThisTool()
    {
        var tool = typeof(ClusterArguments).Assembly;
        var host = Environment.ProcessPath ?? "dotnet";
        return Path.GetFileNameWithoutExtension(host) == "dotnet" ? [host, tool.Location] : [host];
    }
}
