using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>Writes a linkage problem: two files without truth, and the truth beside them.</summary>
internal static class PairWriter
{
    public static PairSummary Write(
        IRecordSource source, PairOptions options, string folder, IProgress<ProgressReport>? progress, CancellationToken cancellation)
    {
        PairSampler.Check(options);
        NewFolder.Check(folder);
        var (left, right) = (new PairSide(source, options, 0), new PairSide(source, options, 1));
        if (options.State is { } state && Array.TrueForAll([options.Left, options.Right], file => source.Dataset(file.Dataset).StateColumn is null))
        {
            throw new InputException($"Neither dataset has a state, so they cannot be limited to {States.Parse(state).Name()}. Leave the state out.");
        }

        var chosen = new PairSampler(options, left.CountRows(progress, cancellation), right.CountRows(progress, cancellation)).Choose();
        PairSummary? summary = null;
        NewFolder.Create(folder, partial =>
        {
            string PathOf(string name) => Path.Combine(partial, name + options.Format.Extension());
            var leftRecords = left.Write(PathOf("left"), chosen.Left, progress, cancellation);
            var rightRecords = right.Write(PathOf("right"), chosen.Right, progress, cancellation);
            var pool = new RecordPool();
            using RecordBlock pairs = pool.Start(TruthTables.Pairs, year: 0), records = pool.Start(TruthTables.Records, year: 0);
            TruthTables.Fill(leftRecords, rightRecords, pairs, records);
            foreach (var table in (RecordBlock[])[pairs, records])
            {
                DatasetFile.Write(PathOf(table.Dataset.Name), table, Enumerable.Range(0, table.Count).ToArray());
            }

            var (smaller, other) = leftRecords.Length <= rightRecords.Length ? (leftRecords, chosen.Right) : (rightRecords, chosen.Left);
            var overlap = (double)smaller.Count(record => other.Contains(record.Person)) / Math.Max(1, smaller.Length);
            var sharedPeople = chosen.Left.Count(chosen.Right.Contains);
            summary = new(leftRecords.Length, rightRecords.Length, sharedPeople, overlap, pairs.Count, [.. left.Warnings.Union(right.Warnings)]);
        });
        return summary!;
    }
}
