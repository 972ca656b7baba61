using ParquetSharp;
using PopSim.Components;
using PopSim.Datasets;
using PopSim.Engine;

namespace PopSim.Benchmarks;

/// <summary>Checks that identifiers are unique across shards by comparing all of them. It needs 8 bytes of temporary disk for each.</summary>
internal static class IdentifierCheck
{
    /// <summary>Covers everyone who ever lived in the run, the dead and departed too. Observers record nothing.</summary>
    public static bool Simulate(Spec spec)
    {
        var model = SpecModel.Create(spec);
        var ids = new Ids(model.Seed);
        using RepeatCounter people = new(), households = new(), ssns = new(), itins = new();
        Workers.ForEach([.. Enumerable.Range(0, model.ShardCount)], Environment.ProcessorCount, Collect, CancellationToken.None);
        return people.Report("simulant_id") & households.Report("household_id") & ssns.Report("ssn") & itins.Report("itin");

        void Collect(int shard, CancellationToken cancellation)
        {
            var simulation = model.CreateSimulation(shard);
            simulation.Initialize();
            simulation.RunUntil(model.End, cancellation);
            var taxIds = simulation.Model.Column(People.TaxId).Values.ToArray();
            people.Add(Enumerable.Range(0, taxIds.Length).Select(person => ids.Simulant(shard, person)));
            ssns.Add(taxIds.Where(TaxIds.IsSsn).Select(taxId => (long)taxId));
            itins.Add(taxIds.Where(TaxIds.IsItin).Select(taxId => (long)taxId));

            // Facilities have negative dwellings, and are meant to be the same in every shard.
            var dwellings = simulation.Model.Column(Homes.Dwelling).Values.ToArray();
            households.Add(dwellings.Index().Where(home => home.Item >= 0).Select(home => ids.Household(shard, home.Index, home.Item)));
        }
    }

    /// <summary>Noise repeats people within a shard on purpose, so a simulant_id counts once a file. A record_id never repeats in a dataset.</summary>
    public static bool ReadFiles(string folder)
    {
        var run = RunFolder.Open(folder);
        var files = Directory.Exists(run.DatasetsFolder) ? Directory.GetFiles(run.DatasetsFolder, "*.parquet", SearchOption.AllDirectories) : [];
        if (files.Length == 0 || run.Record.ShardCount == 1)
        {
            throw new InputException($"{folder} has no Parquet datasets from several shards.");
        }

        var unique = true;
        foreach (var part in files.Order(StringComparer.Ordinal).GroupBy(file => Path.GetFileName(file[..file.LastIndexOf('_')])))
        {
            using RepeatCounter records = new(), people = new();
            foreach (var file in part)
            {
                records.Add(Column(file, "record_id"));
                people.Add(Column(file, "simulant_id").Distinct());
            }

            unique &= records.Report($"{part.Key} record_id") & people.Report($"{part.Key} simulant_id");
        }

        return unique;
    }

    private static List<long> Column(string path, string name)
    {
        using var file = new ParquetFileReader(path);
        var column = file.FileMetaData.Schema.ColumnIndex(name);
        List<long> values = [];
        for (var index = 0; column >= 0 && index < file.FileMetaData.NumRowGroups; index++)
        {
            using var group = file.RowGroup(index);
            using var reader = group.Column(column).LogicalReader<long?>();
            values.AddRange(reader.ReadAll((int)group.MetaData.NumRows).Where(value => value.HasValue).Select(value => value!.Value));
        }

        return values;
    }
}
