using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>A folder of un-noised Parquet files in pseudopeople's layout: <c>name/name*.parquet</c>, a file for each shard.</summary>
internal sealed class PseudopeopleSource : IRecordSource
{
    private readonly Dictionary<string, string[]> files;
    private readonly ConcurrentDictionary<string, SortedSet<int>> yearsByFile = [];

    private PseudopeopleSource(string folder, Dictionary<string, string[]> files)
    {
        (Name, this.files) = (folder, files);
        Datasets = [.. DatasetSchemas.Noised.Where(dataset => files[dataset.Name].Length > 0)];
        ShardCount = files.Values.Max(shards => shards.Length);
    }

    public string Name { get; }

    public long Seed => 0;

    public int ShardCount { get; }

    public IReadOnlyList<DatasetSchema> Datasets { get; }

    /// <summary>The source in a folder, or null when the folder holds none of the seven datasets.</summary>
    public static PseudopeopleSource? Find(string folder)
    {
        string[] Shards(string name) => Directory.Exists(Path.Combine(folder, name))
            ? [.. Directory.GetFiles(Path.Combine(folder, name), $"{name}*.parquet").Order(StringComparer.Ordinal)]
            : [];

        var files = DatasetSchemas.Noised.ToDictionary(dataset => dataset.Name, dataset => Shards(dataset.Name));
        return files.Values.Any(shards => shards.Length > 0) ? new(folder, files) : null;
    }

    /// <summary>A cumulative dataset is one part, under the last of its years.</summary>
    public IReadOnlyList<int> Years(DatasetSchema dataset)
    {
        var years = files[dataset.Name].SelectMany(path => YearsIn(path, dataset)).Distinct().Order();
        return [.. dataset.CumulativeDateColumn is null ? years : years.TakeLast(1)];
    }

    public IEnumerable<RecordBlock> Read(int shard, RecordRequest request, RecordPool pool, CancellationToken cancellation)
    {
        foreach (var (dataset, year) in request.Parts)
        {
            var block = pool.Start(dataset, year);
            if (files[dataset.Name].ElementAtOrDefault(shard) is { } path
                && (dataset.CumulativeDateColumn is not null || YearsIn(path, dataset).Contains(year)))
            {
                Fill(block, path, shard, cancellation);
            }

            yield return block;
        }
    }

    private static SourceColumn YearColumn(ArrowFile file, DatasetSchema dataset) =>
        new(file, dataset.AllColumns.First(
            column => column.Name is "year" or "tax_year" or "survey_date" || column.Name == dataset.CumulativeDateColumn));

    private static void Fill(RecordBlock block, string path, int shard, CancellationToken cancellation)
    {
        using var file = new ArrowFile(path);
        var dataset = block.Dataset;
        var years = YearColumn(file, dataset);
        var people = new SourceColumn(file, StandardColumns.SimulantId);
        var columns = dataset.AllColumns.Where(column => SourceColumn.IsWanted(column, file, dataset))
            .Select(column => new SourceColumn(file, column)).ToList();
        var recordsSoFar = new Dictionary<long, int>();
        var (rows, rowsBefore) = (new List<int>(), 0L);
        foreach (var batch in file.Read(columns.Select(column => column.Name)))
        {
            cancellation.ThrowIfCancellationRequested();
            years.MoveTo(batch, rowsBefore);
            people.MoveTo(batch, rowsBefore);
            rows.Clear();
            rows.AddRange(Enumerable.Range(0, batch.Length).Where(row => dataset.CumulativeDateColumn is not null || years.Year(row) == block.Year));
            var firstRow = block.Count;
            foreach (var person in rows.Select(people.Required))
            {
                var occurrence = CollectionsMarshal.GetValueRefOrAddDefault(recordsSoFar, person, out _)++;
                block.Add(Keys.Combine(Keys.Combine((ulong)person, shard), occurrence));
            }

            foreach (var column in columns)
            {
                column.MoveTo(batch, rowsBefore);
                column.CopyTo(block[column.Name], CollectionsMarshal.AsSpan(rows), firstRow);
            }

            rowsBefore += batch.Length;
        }
    }

    private SortedSet<int> YearsIn(string path, DatasetSchema dataset) => yearsByFile.GetOrAdd(path, _ =>
    {
        using var file = new ArrowFile(path);
        var (column, years, rowsBefore) = (YearColumn(file, dataset), new HashSet<int>(), 0L);
        foreach (var batch in file.Read([column.Name]))
        {
            column.MoveTo(batch, rowsBefore);
            years.UnionWith(Enumerable.Range(0, batch.Length).Select(column.Year));
            rowsBefore += batch.Length;
        }

        return [.. years];
    });
}
