using System.Globalization;
using PopSim.Datasets;

namespace PopSim.Analysis;

/// <summary>Finds the records that one person left in a run's datasets.</summary>
internal static class RecordFinder
{
    /// <summary>The rows of the files that the run wrote, with their noise. A dataset that was observed but not written gives its true rows.</summary>
    public static IReadOnlyList<PersonRecords> Find(RunFolder run, long simulantId, int shard, CancellationToken cancellation)
    {
        var world = WorldSource.Open(run, shard);
        var found = new OrderedDictionary<string, (bool IsNoised, string[] Columns, List<IReadOnlyList<string>> Rows)>();
        foreach (var block in world.Datasets.Count == 0 ? [] : world.RecordsOf(simulantId, new RecordPool(), cancellation))
        {
            using (block)
            {
                var (dataset, file) = (block.Dataset, FileOf(run, block, shard));
                string[] columns = [.. dataset.Columns.Select(column => column.Name).Where(name => name is not ("year" or "record_id"))];
                found.TryAdd(dataset.Name, (file is not null, ["year", .. columns], []));
                var rows = found[dataset.Name].IsNoised && file is not null ? Written(file, block, columns) : True(block, columns);
                found[dataset.Name].Rows.AddRange(rows.Select(row => (string[])[block.Year.ToString(CultureInfo.InvariantCulture), .. row]));
            }
        }

        return [.. found.Select(one => new PersonRecords(one.Key, one.Value.IsNoised, one.Value.Columns, one.Value.Rows))];
    }

    private static string? FileOf(RunFolder run, RecordBlock block, int shard)
    {
        var name = FormattableString.Invariant(
            $"{block.Dataset.Name}_{block.Year}{(run.Record.ShardCount == 1 ? "" : $"_{shard:0000}")}.{run.Record.Output.Format}");
        return Path.Combine(run.DatasetsFolder, block.Dataset.Name, name) is var path && File.Exists(path) && block.Dataset.Has("simulant_id")
            ? path : null;
    }

    /// <summary>The file's rows with the ids that the true ones have. A 1040 that names the person carries its filer's id.</summary>
    private static List<string[]> Written(string file, RecordBlock block, string[] columns)
    {
        var wanted = Enumerable.Range(0, block.Count).Select(block["simulant_id"].NumberOrNull).ToHashSet();
        using var reader = TableReader.Open(file, "simulant_id");
        var (id, positions, rows) = (reader.Find("simulant_id"), Array.ConvertAll(columns, name => reader.Find(name)), new List<string[]>());
        while (id >= 0 && reader.Read())
        {
            if (wanted.Contains(reader.Integer(id)))
            {
                rows.Add(Array.ConvertAll(positions, position => position < 0 ? "" : reader.Text(position) ?? ""));
            }
        }

        return rows;
    }

    private static List<string[]> True(RecordBlock block, string[] columns)
    {
        var rows = new List<string[]>();
        var definitions = block.Dataset.Columns.Where(column => columns.Contains(column.Name)).ToList();
        foreach (var batch in new ArrowBatcher(reuseMemory: false).Batches(block, Enumerable.Range(0, block.Count).ToArray(), definitions))
        {
            var cells = batch.Arrays.Select(array => new ArrowCells(array)).ToArray();
            rows.AddRange(Enumerable.Range(0, batch.Length)
                .Select(row => Array.ConvertAll(cells, column => column.Entry(row) is >= 0 and var entry ? column.Text(entry) : "")));
        }

        return rows;
    }
}
