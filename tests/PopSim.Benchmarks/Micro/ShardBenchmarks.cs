using BenchmarkDotNet.Attributes;
using PopSim.Engine;

namespace PopSim.Benchmarks;

/// <summary>The time and allocation of each stage of a shard, for each starting person.</summary>
[MemoryDiagnoser]
public class ShardBenchmarks
{
    private const int People = 100_000;

    private readonly OneShard shard = new(People);
    private Simulation started = null!;
    private byte[] saved = [];

    [GlobalSetup]
    public void Setup()
    {
        started = shard.Start();
        using var state = new MemoryStream();
        started.Save(state);
        saved = state.ToArray();
    }

    [Benchmark(OperationsPerInvoke = People)]
    public Simulation Initialize() => shard.Start();

    [Benchmark(OperationsPerInvoke = People)]
    public Simulation Load()
    {
        var simulation = shard.Create();
        simulation.Load(new MemoryStream(saved));
        return simulation;
    }

    /// <summary>Each run starts from the same state, so take <see cref="Load"/> from it.</summary>
    [Benchmark(OperationsPerInvoke = People)]
    public void LoadAndSimulateAYear() => Load().RunUntil(started.Clock.Start + 365);

    [Benchmark(OperationsPerInvoke = People)]
    public void Checkpoint()
    {
        using var scratch = new Scratch();
        Datasets.ShardFile.Write(scratch["checkpoint"], new("", 0, started.Clock.Today, 0, "", 0, []), started.Save);
    }
}
