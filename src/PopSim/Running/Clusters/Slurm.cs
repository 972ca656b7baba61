using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using PopSim.Engine;

namespace PopSim;

/// <summary>A job, or one task of an array, that Slurm has not yet ended.</summary>
/// <param name="Job">The job's id or, for a task, its array's.</param>
/// <param name="Task">The index in the array, or null.</param>
/// <param name="Running">False while it waits.</param>
internal sealed record QueuedJob(string Job, int? Task, bool Running);

/// <summary>Slurm's commands. Arguments never pass through a shell.</summary>
/// <param name="searchPath">The folders that hold them, listed as in PATH.</param>
internal sealed partial class Slurm(string? searchPath)
{
    // Slurm's own default for MaxArraySize.
    private const int UsualArrayLimit = 1001;

    public static Slurm OnPath => new(Environment.GetEnvironmentVariable("PATH"));

    /// <exception cref="InputException">There is no sbatch.</exception>
    public void Require() => Locate("sbatch");

    /// <summary>The most tasks that one array may have.</summary>
    public int ArrayLimit()
    {
        var settings = Find("scontrol") is { } scontrol && Start(scontrol, ["show", "config"]) is { ExitCode: 0 } answer ? answer.Output : "";
        var limit = ArrayLimitSetting().Matches(settings).Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))
            .DefaultIfEmpty(UsualArrayLimit).Min();
        return limit > 0 ? limit : throw new InputException(
            "This cluster has job arrays turned off (MaxArraySize is 0). Use 'popsim run' inside one job.");
    }

    /// <summary>Submits a script and returns its job id.</summary>
    public string Submit(string script, IEnumerable<string> arguments)
    {
        var answer = Call("sbatch", ["--parsable", .. arguments, script]);
        return JobId().Matches(answer) is [.., var last]
            ? last.Groups[1].Value
            : throw new PopSimException($"sbatch answered '{YamlScalar.Shorten(answer)}', which holds no job id. Look for the job with squeue.");
    }

    /// <summary>Asks by name, because squeue fails when it is given the id of a job that it has forgotten.</summary>
    public IReadOnlyList<QueuedJob> Queue(IEnumerable<string> names) =>
    [
        .. from line in Call("squeue", ["--noheader", "--all", "--array", $"--name={string.Join(',', names)}", "--format=%F|%K|%T"]).Split('\n')
           let fields = line.Trim().Split('|')
           where fields.Length == 3
           select new QueuedJob(fields[0], int.TryParse(fields[1], CultureInfo.InvariantCulture, out var task) ? task : null, fields[2] != "PENDING"),
    ];

    public void Cancel(string job) => Call("scancel", [job]);

    private static (int ExitCode, string Output, string Error) Start(string program, IEnumerable<string> arguments)
    {
        try
        {
            using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            var error = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode, output, error.Result);
        }
        catch (Win32Exception error)
        {
            throw new PopSimException($"{program} could not be started: {error.Message}", error);
        }
    }

    private string Call(string program, IEnumerable<string> arguments)
    {
        var (exitCode, output, error) = Start(Locate(program), arguments);
        return exitCode == 0 ? output : throw new PopSimException($"{program} failed with exit code {exitCode}: {error.Trim()}");
    }

    private string Locate(string program) => Find(program) ?? throw new InputException(
        $"Slurm's {program} is not on the PATH. Run this on a cluster's login node, see the scripts with --dry-run, or use 'popsim run' on this machine.");

    private string? Find(string program) =>
        (searchPath ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries).Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);

    [GeneratedRegex(@"(?:\bMaxArraySize|\bmax_array_tasks)\s*=\s*([0-9]{1,9})")]
    private static partial Regex ArrayLimitSetting();

    // A site's wrapper may print lines of its own first, and a federation adds ";cluster".
    [GeneratedRegex(@"^([0-9]+)(?:;.*)?$", RegexOptions.Multiline)]
    private static partial Regex JobId();
}
