using System.Globalization;
using System.Text.RegularExpressions;
using PopSim.Engine;

namespace PopSim;

/// <summary>Writes the scripts of one submission. Paths appear only as quoted shell words, and directives hold only checked values.</summary>
/// <param name="output">The output folder's full path.</param>
/// <param name="jobName">See <see cref="ClusterRecord.JobName"/>.</param>
/// <param name="number">The submission's place in the record.</param>
/// <param name="options">Checked by <see cref="Check"/>.</param>
/// <param name="shard">What one shard needs.</param>
internal sealed partial class BatchScripts(string output, string jobName, int number, ClusterOptions options, RunEstimate shard)
{
    // Nodes may be much slower than the machine that the estimates come from, and a plug-in may need more memory.
    private const double TimeMargin = 5;
    private const double MemoryMargin = 2;
    private const int ExtraMinutes = 10;
    private const int MergeMinutes = 30;

    public static string ArrayName(string jobName) => $"{jobName}-shards";

    public static string MergeName(string jobName) => $"{jobName}-merge";

    /// <exception cref="InputException">Lists the options that Slurm would not take.</exception>
    public static void Check(ClusterOptions options)
    {
        const string Name = "a name of letters, digits and _ - . , : @ / +";
        (string Flag, object? Value, bool Valid, string Form)[] checks =
        [
            ("--partition", options.Partition, NamePattern().IsMatch(options.Partition ?? ""), Name),
            ("--account", options.Account, NamePattern().IsMatch(options.Account ?? ""), Name),
            ("--time", options.Time, TimePattern().IsMatch(options.Time ?? ""), "minutes, hours:minutes:seconds or days-hours, such as 90, 1:30:00 or 1-12"),
            ("--memory", options.Memory, MemoryPattern().IsMatch(options.Memory ?? ""), "a whole number with K, M, G or T, such as 2G or 1500M"),
            ("--max-tasks", options.MaxTasks, options.MaxTasks > 0, "1 or more"),
            ("--shards-per-task", options.ShardsPerTask, options.ShardsPerTask > 0, "1 or more"),
            .. (options.SbatchArguments ?? [])
                .Select(word => ("--sbatch", (object?)word, word?.StartsWith('-') == true, "an option of sbatch, such as --qos=long")),
        ];
        var problems = checks.Where(check => check.Value is not null && !check.Valid)
            .Select(check => $"{check.Flag} is '{YamlScalar.Shorten($"{check.Value}")}', but must be {check.Form}.").ToList();
        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }
    }

    /// <summary>A value of --memory in bytes. A number without a unit is in mebibytes, as in Slurm.</summary>
    public static double MemoryBytes(string memory)
    {
        var match = MemoryPattern().Match(memory);
        var unit = match.Groups[2].Success ? char.ToUpperInvariant(match.Groups[2].Value[0]) : 'M';
        var unitBytes = Math.Pow(1024, 1 + "KMGT".IndexOf(unit, StringComparison.Ordinal));
        return double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) * unitBytes;
    }

    /// <summary>One word for the shell, whatever it holds.</summary>
    public static string Quote(string word) => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    public string Array(Submission submission) => Script(
        ArrayName(jobName),
        ExtraMinutes + Math.Ceiling(shard.Time.TotalMinutes * Math.Min(submission.ShardsPerTask, submission.Shards.Count) * TimeMargin),
        [$"--array=0-{submission.TaskCount - 1}{(options.MaxTasks is { } most ? $"%{most}" : "")}"],
        $"task {Quote(output)} --submission {number} --task \"$SLURM_ARRAY_TASK_ID\"");

    /// <param name="dependency">Slurm's condition for starting it, if it must wait.</param>
    public string Merge(string? dependency) => Script(
        MergeName(jobName), MergeMinutes, dependency is null ? [] : [$"--dependency={dependency}", "--kill-on-invalid-dep=yes"], $"merge {Quote(output)}");

    /// <summary>What goes on sbatch's command line. In a log's name Slurm expands %, and drops any backslash, so such a folder gets no logs.</summary>
    public IEnumerable<string> Arguments(string logPattern) =>
    [
        $"--chdir={output}",
        output.Contains('\\', StringComparison.Ordinal)
            ? "--output=/dev/null"
            : $"--output={Path.Combine(ClusterRecord.FolderIn(output).Replace("%", "%%", StringComparison.Ordinal), logPattern)}",
        .. options.SbatchArguments ?? [],
    ];

    private string Script(string name, double minutes, string[] directives, string arguments)
    {
        string?[] all =
        [
            $"--job-name={name}",
            .. directives,
            "--ntasks=1",
            "--cpus-per-task=1",
            $"--time={options.Time ?? $"{(long)minutes}"}",
            $"--mem={options.Memory?.ToUpperInvariant().TrimEnd('B') ?? $"{(long)(shard.MemoryBytes * MemoryMargin) >> 20}M"}",
            options.Partition is null ? null : $"--partition={options.Partition}",
            options.Account is null ? null : $"--account={options.Account}",
        ];

        // With exec, Slurm's SIGTERM reaches the tool itself, which then saves a checkpoint.
        return $"""
            #!/bin/sh
            {string.Join('\n', all.OfType<string>().Select(directive => $"#SBATCH {directive}"))}
            exec {string.Join(' ', (options.Command ?? ["popsim"]).Select(Quote))} cluster {arguments}

            """;
    }

    [GeneratedRegex(@"^[A-Za-z0-9_.,:@/+-]+\z")]
    private static partial Regex NamePattern();

    [GeneratedRegex(@"^([0-9]{1,4}-)?[0-9]{1,6}(:[0-9]{1,2}){0,2}\z")]
    private static partial Regex TimePattern();

    [GeneratedRegex(@"^([0-9]{1,12})([KMGTkmgt][Bb]?)?\z")]
    private static partial Regex MemoryPattern();
}
