using System.Diagnostics;
using PopSim.Engine;

namespace PopSim.Tests;

/// <summary>The real tool in processes that are killed, on a disk that fills, and on a real Slurm.</summary>
[Category("Slow")]
public class ProcessTests
{
    private static readonly string[] Tool = [Path.Combine(AppContext.BaseDirectory, "PopSim.Cli.dll")];
    private static readonly string[] EveryStep = ["--set", "checkpoints.interval_seconds=0"];

    [Test]
    public void A_run_killed_at_random_moments_ends_the_same()
    {
        using var folder = new TempFolder();
        string[] arguments = [.. Tool, "run", "-o", folder.Root, "--resume", "--quiet", "--threads", "1", .. SmallRun.Flags, .. EveryStep];
        var draws = new RandomStream(2, "kills").For(0, default);

        // Each kill comes a random time after a file appears, so that a slow machine is not always killed while starting.
        string[] milestones =
            ["run.json", "checkpoints/0000.checkpoint", "world/0000.journal", "checkpoints/0001.checkpoint", "datasets/taxes_1040", "world/0002.journal"];
        foreach (var awaited in milestones)
        {
            using var process = Process.Start("dotnet", arguments);
            SpinWait.SpinUntil(() => Path.Exists(folder[awaited]) || process.HasExited);
            Thread.Sleep((int)(draws.Uniform() * 40));
            process.Kill();
            process.WaitForExit();
        }

        Assert.That(() => Run.Open(folder.Root), Throws.TypeOf<InputException>(), "The kills came too late to test anything.");
        Assert.That(Execute("dotnet", arguments), Is.Empty);
        Assert.That(SmallRun.Results(folder.Root), Is.EqualTo(SmallRun.Unbroken));
        Assert.That(SmallRun.Files(folder.Root).Keys, Has.None.EndsWith(AtomicFile.PartialSuffix));
    }

    [Test]
    public void A_run_resumes_after_the_disk_was_full()
    {
        using var folder = new TempFolder();
        RequireNamespace("--mount");
        var output = Execute("unshare", ["--mount", "sh", Script("full-disk.sh"), folder.Root, .. Tool, .. SmallRun.Flags, .. EveryStep]);
        Assert.That(output, Does.Contain("No space left on device").And.Contain("resume").And.Contain("first exit code 1"));
        Assert.That(SmallRun.Results(folder["run"]), Is.EqualTo(SmallRun.Unbroken));
    }

    [Test]
    public void A_Slurm_run_with_a_killed_task_ends_as_a_local_run_does()
    {
        TestPaths.Program("slurmctld");
        TestPaths.Program("munged");
        RequireNamespace("--net");
        using var folder = new TempFolder();
        var run = folder["it's \"a\" $HOME 5%j run"];
        string[] flags = ["--population", "1500", "--set", "population.shard_size=300", "--end", "2024-05-01"];

        var output = Execute(
            Path.Combine(TestPaths.Repository, ".ci", "with-slurm"), ["sh", Script("kill-a-task.sh"), run, .. Tool, .. flags, .. EveryStep]);
        Assert.That(output, Does.Contain("Submitted 5 shards in 3 tasks").And.Match(@"Shard 1 failed: see .*shards-1_0\.log"));
        Assert.That(output, Does.Match("Submitted [12] shards? in"));
        Assert.That(output, Does.EndWith("The run has finished.\n"));

        Assert.That(Cli.Run(["run", "-o", folder["local"], .. flags]).ExitCode, Is.Zero);
        Assert.That(SmallRun.Results(run), Is.EqualTo(SmallRun.Results(folder["local"])).And.Count.GreaterThan(100));
    }

    private static string Script(string name) => Path.Combine(TestPaths.Repository, "tests", "PopSim.Tests", "Running", name);

    private static void RequireNamespace(string kind)
    {
        using var probe = Process.Start(new ProcessStartInfo(TestPaths.Program("unshare"), [kind, "true"]) { RedirectStandardError = true })!;
        probe.WaitForExit();
        TestPaths.Require(probe.ExitCode == 0, $"Needs the right to run 'unshare {kind}', as root has.");
    }

    /// <summary>Returns standard output followed by standard error.</summary>
    private static string Execute(string program, IEnumerable<string> arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd() + error.Result;
        process.WaitForExit();
        Assert.That(process.ExitCode, Is.Zero, output);
        return output;
    }
}
