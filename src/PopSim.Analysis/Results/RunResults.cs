using PopSim.Datasets;
using PopSim.Engine;

namespace PopSim.Analysis;

/// <summary>What a run's shards left for analysis, merged in shard order.</summary>
internal sealed record RunResults(TableSet Tables, IReadOnlyList<InvariantResult> Invariants)
{
    private const int CurrentFormat = 1;
    private const int ViolationsKept = 5;
    private const string TablesPart = "tables";
    private const string LivesPart = "lives";

    /// <summary>Adds a finished simulation's tables, invariants and tracked lives to its shard's result.</summary>
    public static void Save(Simulation simulation, IDictionary<string, byte[]> parts)
    {
        var tables = Tabulator.Results(simulation);
        var cellBytes = tables.Sum(table => table.Totals.Sum(totals => totals.Values.Length * sizeof(double)));
        parts[TablesPart] = Bytes(cellBytes, writer =>
        {
            TableSetFile.Write(writer, tables);
            writer.WriteList(simulation.CheckInvariants(), invariant =>
            {
                writer.Write(invariant.Name);
                writer.WriteList(invariant.Violations, writer.Write);
            });
        });
        parts[LivesPart] = Bytes(0, writer => writer.WriteList(Tracking.LivesIn(simulation), life => life.Write(writer)));
    }

    public static RunResults Load(RunFolder run, CancellationToken cancellation)
    {
        var violations = new OrderedDictionary<string, List<string>>();
        var shards = Enumerable.Range(0, run.Record.ShardCount).Select(shard =>
        {
            cancellation.ThrowIfCancellationRequested();
            using var reader = Open(run, shard, TablesPart);
            var tables = TableSetFile.Read(reader);
            foreach (var (name, found) in reader.ReadList(() => (reader.ReadString(), reader.ReadList(reader.ReadString))))
            {
                violations.TryAdd(name, []);
                violations[name].AddRange(found.Take(ViolationsKept - violations[name].Count).Select(violation => $"Shard {shard}: {violation}"));
            }

            return tables;
        });
        var merged = TableSet.Merge(shards, run.Record.ShardCount);
        return new(merged, [.. violations.Select(invariant => new InvariantResult(invariant.Key, invariant.Value))]);
    }

    /// <summary>The lives that the spec tracked in one shard.</summary>
    public static Life[] Lives(RunFolder run, int shard)
    {
        using var reader = Open(run, shard, LivesPart);
        return reader.ReadList(() => Life.Read(reader));
    }

    private static byte[] Bytes(int expectedBytes, Action<BinaryWriter> write)
    {
        // Growing by doubling would touch twice the memory.
        const int RoomForLabels = 1 << 17;
        using var stream = new MemoryStream(expectedBytes + RoomForLabels);
        using var writer = new BinaryWriter(stream);
        writer.Write(CurrentFormat);
        write(writer);
        return stream.ToArray();
    }

    private static BinaryReader Open(RunFolder run, int shard, string part)
    {
        var bytes = run.ReadPart(shard, part) ?? throw new InputException($"{run.ResultPath(shard)} holds no {part}. Run the spec again in a new folder.");
        var reader = new BinaryReader(new MemoryStream(bytes));
        return reader.ReadInt32() is > CurrentFormat and var version ? throw RunJson.Newer(run.ResultPath(shard), version, CurrentFormat) : reader;
    }
}
