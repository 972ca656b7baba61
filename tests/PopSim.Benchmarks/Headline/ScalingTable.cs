namespace PopSim.Benchmarks;

/// <summary>How time and memory follow the population and the threads.</summary>
internal static class ScalingTable
{
    public static void Print(long people)
    {
        Markdown.Machine();
        Markdown.Header("Run", "CPU (s)", "Elapsed (s)", "Peak memory (MB)");
        var one = Row($"{people:N0} people, one thread", ToolProcess.Simulate(people, 1).Usage);
        var ten = Row($"{10 * people:N0} people, one thread", ToolProcess.Simulate(10 * people, 1).Usage);
        var threads = Row($"{2 * people:N0} people, two threads", ToolProcess.Simulate(2 * people, 2).Usage);
        var both = Task.WhenAll(Task.Run(() => ToolProcess.Simulate(people, 1).Usage), Task.Run(() => ToolProcess.Simulate(people, 1).Usage)).Result;
        var processes = Row(
            $"{people:N0} people in each of two processes at once",
            new(both[0].Cpu + both[1].Cpu, both.Max(usage => usage.Elapsed), both.Sum(usage => usage.PeakBytes)));

        Console.WriteLine(
            $"\nTen times the people take {ten.Cpu / one.Cpu:0.0} times the CPU and {(double)ten.PeakBytes / one.PeakBytes:0.00} times the memory.");
        Console.WriteLine($"Two threads take {threads.Elapsed / processes.Elapsed:0.00} times as long as two processes.");
    }

    private static Usage Row(string run, Usage usage)
    {
        Markdown.Row(run, $"{usage.Cpu.TotalSeconds:0.0}", $"{usage.Elapsed.TotalSeconds:0.0}", $"{usage.PeakBytes / 1e6:0}");
        return usage;
    }
}
