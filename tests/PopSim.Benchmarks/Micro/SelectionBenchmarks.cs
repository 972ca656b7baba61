using BenchmarkDotNet.Attributes;
using PopSim.Engine;

namespace PopSim.Benchmarks;

/// <summary>Nanoseconds a person-step to find who may have an event, with the default model's hazards.</summary>
public class SelectionBenchmarks
{
    private const int People = 100_000;

    private SelectionAlone selection = null!;
    private int step;

    [Params(VectorWidth.Scalar, VectorWidth.Bits128, VectorWidth.Bits256, VectorWidth.Bits512)]
    public VectorWidth Width { get; set; }

    [GlobalSetup]
    public void Setup() => selection = new OneShard(People).Selection();

    [Benchmark(OperationsPerInvoke = People)]
    public long Select() => selection.Step(Width, step++).Candidates;
}
