using PopSim.Engine;

namespace PopSim;

/// <summary>Sets a workload against this machine's processors, memory and disk.</summary>
internal static class Resources
{
    private static readonly TimeSpan LongRun = TimeSpan.FromSeconds(20);

    /// <summary>The memory that this process may use, within any container or job limit.</summary>
    public static long Memory => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Refuses work that will not fit, announces a long run, and returns the number of threads to use.</summary>
    public static int Admit(Workload workload, string folder, RunOptions options) => Admit(workload, folder, options, Memory, FreeDisk(folder));

    public static int Admit(Workload workload, string folder, RunOptions options, long memory, long freeDisk)
    {
        var estimate = workload.On(Threads(workload, options.Threads, memory));
        var problems = DiskProblems(workload, folder, freeDisk);
        if (estimate.MemoryBytes > memory && workload.Shards > 0)
        {
            var fewer = estimate.Threads > 1 ? "fewer --threads or " : "";
            problems.Add($"This run needs about {Amounts.Bytes(estimate.MemoryBytes)} of memory on {Amounts.Count(estimate.Threads, "thread")}, "
                + $"and {Amounts.Bytes(memory)} is available. Use {fewer}a smaller population.shard_size.");
        }

        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }

        if (estimate.Time >= LongRun)
        {
            options.OnNote?.Invoke(estimate.ToString());
        }

        return estimate.Threads;
    }

    public static int Threads(Workload workload, int? asked, long memory)
    {
        if (asked < 1)
        {
            throw new InputException($"--threads is {asked}, but must be 1 or more.");
        }

        var threads = Math.Clamp(workload.Shards, 1, asked ?? Environment.ProcessorCount);
        while (asked is null && threads > 1 && workload.On(threads).MemoryBytes > memory)
        {
            threads--;
        }

        return threads;
    }

    public static List<string> DiskProblems(Workload workload, string folder, long freeDisk) => workload.DiskBytes <= freeDisk ? [] :
    [
        $"This run needs about {Amounts.Bytes(workload.DiskBytes)} of disk ({Amounts.Bytes(workload.DatasetBytes)} for datasets, "
        + $"{Amounts.Bytes(workload.WorldBytes)} for the world and tables, {Amounts.Bytes(workload.CheckpointBytes)} for checkpoints), "
        + $"and {folder} has {Amounts.Bytes(freeDisk)} free. Use another disk, a smaller --population, an earlier --end, "
        + "fewer --datasets or observers, or --set checkpoints.keep_final=false.",
    ];

    /// <summary>A file system that does not tell its size is taken to have room.</summary>
    public static long FreeDisk(string folder)
    {
        try
        {
            return new DriveInfo(OutputFolder.NearestExisting(folder)) is { TotalSize: > 0 } drive ? drive.AvailableFreeSpace : long.MaxValue;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return long.MaxValue;
        }
    }
}
