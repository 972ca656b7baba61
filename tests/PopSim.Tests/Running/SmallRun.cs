using System.Security.Cryptography;
using PopSim.Engine;

namespace PopSim.Tests;

/// <summary>The default model, small but in three shards, and ways to compare what runs of it write.</summary>
internal static class SmallRun
{
    public const string End = "2021-05-01";

    private static readonly Lazy<SortedDictionary<string, string>> UnbrokenResults = new(RunUnbroken);

    public static Spec Spec { get; } = Spec.Load("us").With("population.population_size", 900).With("population.shard_size", 300).With("time.end", End);

    /// <summary>The same spec on the command line.</summary>
    public static string[] Flags => ["--population", "900", "--set", "population.shard_size=300", "--end", End];

    /// <summary>Short, for tests that are not about results.</summary>
    public static Spec Brief { get; } = Spec.With("population.population_size", 40).With("population.shard_size", 20).With("time.end", "2019-03-01");

    public static RunOptions NoDatasets { get; } = new() { Datasets = [], Threads = 1 };

    /// <summary>The results of <see cref="Spec"/> on one thread, never stopped.</summary>
    public static SortedDictionary<string, string> Unbroken => UnbrokenResults.Value;

    /// <summary>The checksum of every file that must not depend on how the run was carried out. The others hold timings.</summary>
    public static SortedDictionary<string, string> Results(string folder)
    {
        string[] results = ["datasets", "world", "tables", "noise_report.json", "validation.json"];
        return new(Files(folder).Where(file => results.Contains(file.Key.Split('/')[0])).ToDictionary(), StringComparer.Ordinal);
    }

    /// <summary>The checksum of every file, by its path inside the folder.</summary>
    public static SortedDictionary<string, string> Files(string folder) => new(
        Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .ToDictionary(
                path => Path.GetRelativePath(folder, path).Replace('\\', '/'), path => Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)))),
        StringComparer.Ordinal);

    /// <summary>Runs on one thread until a share of the work is done, and then cancels as Ctrl-C would.</summary>
    public static void Interrupt(Spec spec, string folder, double fraction)
    {
        using var cancellation = new CancellationTokenSource();
        var watcher = new Watcher(report =>
        {
            if (report.Fraction >= fraction)
            {
                cancellation.Cancel();
            }
        });
        Assert.That(
            () => Run.Simulate(spec, folder, new() { Threads = 1, Resume = true }, watcher, cancellation.Token),
            Throws.InstanceOf<OperationCanceledException>());
    }

    private static SortedDictionary<string, string> RunUnbroken()
    {
        using var folder = new TempFolder();
        Run.Simulate(Spec, folder.Root, new() { Threads = 1 });
        return Results(folder.Root);
    }
}

/// <summary>Receives progress on the thread that reports it.</summary>
internal sealed class Watcher(Action<ProgressReport> watch) : IProgress<ProgressReport>
{
    public void Report(ProgressReport value) => watch(value);
}
