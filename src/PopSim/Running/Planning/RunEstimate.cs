namespace PopSim;

/// <summary>Roughly what a run needs, from figures measured for the bundled model on one machine.</summary>
/// <param name="Shards">How many shards there are to simulate.</param>
/// <param name="Threads">How many are worked on at once.</param>
/// <param name="Time">The elapsed time.</param>
/// <param name="MemoryBytes">The peak memory of the process.</param>
/// <param name="DiskBytes">The size of what is written.</param>
public sealed record RunEstimate(int Shards, int Threads, TimeSpan Time, long MemoryBytes, long DiskBytes)
{
    /// <summary>The estimate as a sentence.</summary>
    public override string ToString() =>
        $"{Amounts.Count(Shards, "shard")} on {Amounts.Count(Threads, "thread")}: an estimated {Amounts.Time(Time)}, "
        + $"{Amounts.Bytes(MemoryBytes)} of memory and {Amounts.Bytes(DiskBytes)} of disk.";
}
