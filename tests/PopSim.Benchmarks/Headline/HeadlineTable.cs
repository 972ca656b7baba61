using PopSim.Engine;

namespace PopSim.Benchmarks;

/// <summary>The whole tool's speed, beside the scalar path, selection alone and IHME's simulation.</summary>
internal static class HeadlineTable
{
    // IHME's best rate on the machine in docs/performance.md: 250,000 people, an ordinary step, all observers on. It is not measured here.
    private const double BaselinePersonStepsPerSecond = 18_100;

    public static void Print(long people)
    {
        Markdown.Machine();
        var (usage, summary) = ToolProcess.Simulate(people, threads: 1);
        var ours = summary.PersonSteps / usage.Cpu.TotalSeconds;
        Console.WriteLine($"popsim run --population {people} --threads 1 --datasets none: {usage}; "
            + $"{summary.PersonSteps:N0} person-steps; world/ has {(double)summary.WorldBytes / people:0} bytes a starting person.\n");

        var shard = new OneShard(people);

        // The first run pays for compiling the code and loading the artifact.
        shard.Simulate(VectorWidth.Widest);
        Markdown.Header("Work on one thread", "Person-steps a second of CPU", "Whole run's speed relative to it");
        Row("The whole run, with start-up, checkpoints, tables and report", ours);
        Row("Simulating and recording one shard, vector path", Simulating(shard, VectorWidth.Widest));
        Row("Simulating and recording one shard, scalar path", Simulating(shard, VectorWidth.Scalar));
        Row("Selection alone, vector path", Selecting(shard, VectorWidth.Widest));
        Row("Selection alone, scalar path", Selecting(shard, VectorWidth.Scalar));
        Row("IHME's simulation at its best, measured separately", BaselinePersonStepsPerSecond);

        void Row(string work, double rate) => Markdown.Row(work, $"{rate:N0}", ours / rate >= 100 ? $"{ours / rate:N0}" : $"{ours / rate:G3}");
    }

    private static double Simulating(OneShard shard, VectorWidth width) => PerCpuSecond(() => shard.Simulate(width).RowSteps);

    private static double Selecting(OneShard shard, VectorWidth width)
    {
        const int Steps = 292;
        var selection = shard.Selection();
        selection.Step(width, 0);
        return PerCpuSecond(() => Enumerable.Range(0, Steps).Sum(step => selection.Step(width, step).People));
    }

    private static double PerCpuSecond(Func<long> work)
    {
        GC.Collect();
        var before = Environment.CpuUsage.TotalTime;
        return work() / (Environment.CpuUsage.TotalTime - before).TotalSeconds;
    }
}
