using System.Diagnostics;
using System.Globalization;

/// <summary>The runtime loads this into the measured tool, where it reports what the whole process used. It must have this name and no namespace.</summary>
internal static class StartupHook
{
    public const string ReportVariable = "POPSIM_BENCHMARK_REPORT";

    public static void Initialize() => AppDomain.CurrentDomain.ProcessExit += (_, _) =>
    {
        var cpu = Environment.CpuUsage.TotalTime;
        using var process = Process.GetCurrentProcess();
        File.WriteAllText(
            Environment.GetEnvironmentVariable(ReportVariable)!, string.Create(CultureInfo.InvariantCulture, $"{cpu.Ticks} {process.PeakWorkingSet64}"));
    };
}
