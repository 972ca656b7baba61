using System.Diagnostics;
using PopSim.Engine;

namespace PopSim.Benchmarks;

/// <summary>What one process used, from its start to its end.</summary>
internal sealed record Usage(TimeSpan Cpu, TimeSpan Elapsed, long PeakBytes)
{
    public override string ToString() => $"{Cpu.TotalSeconds:0.0} s of CPU, {Elapsed.TotalSeconds:0.0} s elapsed, {PeakBytes / 1e6:0} MB at the peak";
}

/// <summary>Measures the real tool in a process of its own.</summary>
internal static class ToolProcess
{
    public static Usage Measure(params IEnumerable<string> arguments)
    {
        using var scratch = new Scratch();
        var start = Environment.GetEnvironmentVariable("POPSIM_TOOL") is { Length: > 0 } tool
            ? new ProcessStartInfo(tool, arguments)
            : new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "PopSim.Cli.dll"), .. arguments]);
        start.Environment["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location;
        start.Environment[StartupHook.ReportVariable] = scratch["usage"];
        var started = Stopwatch.GetTimestamp();
        using var process = Process.Start(start)!;
        process.WaitForExit();
        var elapsed = Stopwatch.GetElapsedTime(started);
        return process.ExitCode == 0 && File.ReadAllText(scratch["usage"]).Split(' ').Select(long.Parse).ToArray() is [var ticks, var peak]
            ? new(TimeSpan.FromTicks(ticks), elapsed, peak)
            : throw new PopSimException($"popsim ended with exit code {process.ExitCode}.");
    }

    /// <summary>Runs the default spec with every observer recording and no dataset written, and deletes the output.</summary>
    public static (Usage Usage, RunSummary Summary) Simulate(long people, int threads)
    {
        using var scratch = new Scratch();
        var usage = Measure("run", "--population", $"{people}", "--threads", $"{threads}", "--datasets", "none", "--quiet", "-o", scratch["run"]);
        return (usage, Run.Open(scratch["run"]).Summarize());
    }
}
