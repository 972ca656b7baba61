using System.Runtime.InteropServices;
using PopSim.Engine;

namespace PopSim.Benchmarks;

/// <summary>Prints results in the form that the manual holds them.</summary>
internal static class Markdown
{
    public static void Machine()
    {
        const string CpuInfo = "/proc/cpuinfo";
        var lines = File.Exists(CpuInfo) ? File.ReadAllLines(CpuInfo) : [];
        var name = lines.FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':')[1].Trim();
        Console.WriteLine($"{name ?? $"{RuntimeInformation.ProcessArchitecture}"}, {Environment.ProcessorCount} cores, "
            + $"{SelectionKernel.Resolve(VectorWidth.Widest)}, {RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}\n");
    }

    public static void Header(params string[] cells)
    {
        Row(cells);
        Console.WriteLine($"|{string.Concat(cells.Select(_ => "---|"))}");
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
