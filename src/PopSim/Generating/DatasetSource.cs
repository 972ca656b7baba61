using PopSim.Datasets;
using PopSim.Engine;

namespace PopSim;

/// <summary>The un-noised records from which datasets are generated: a run's, or those of a pseudopeople source folder.</summary>
public sealed class DatasetSource
{
    private readonly IRecordSource records;

    internal DatasetSource(IRecordSource records) => this.records = records;

    /// <summary>The datasets that it holds.</summary>
    public IReadOnlyList<string> DatasetNames => [.. records.Datasets.Select(dataset => dataset.Name)];

    /// <summary>Opens a finished run's folder, or a pseudopeople source folder.</summary>
    /// <exception cref="InputException">The folder is neither.</exception>
    public static DatasetSource Open(string folder)
    {
        if (RunFolder.Holds(folder))
        {
            return new(WorldSource.Open(folder));
        }

        var cause = File.Exists(folder) ? "it is a file"
            : !Directory.Exists(folder) ? "there is no such folder"
            : $"it has no {RunFolder.RecordName}, and no Parquet files in a folder such as {DatasetSchemas.Census.Name}";
        return new(PseudopeopleSource.Find(folder)
            ?? throw new InputException($"{folder} is not a source: {cause}. Name a folder that 'popsim run' wrote, or a pseudopeople source folder."));
    }

    /// <summary>Chooses a dataset. Nothing is generated until it is read or written.</summary>
    /// <param name="name">Such as <c>decennial_census</c>.</param>
    /// <param name="options">By default, all of 2020 with pseudopeople's default noise.</param>
    /// <exception cref="InputException">The name, year, state or noise configuration is wrong.</exception>
    public Dataset Generate(string name, GenerateOptions? options = null) => new(new DatasetGenerator(records, name, options ?? new()));

    /// <summary>Writes a linkage problem: <c>left</c> and <c>right</c> without truth, <c>true_pairs</c> and <c>true_records</c>.</summary>
    /// <param name="options">The two files.</param>
    /// <param name="folder">A new or empty folder.</param>
    /// <param name="progress">Told how far each pass over the source has come.</param>
    /// <param name="cancellationToken">Stops the work. Nothing is left behind.</param>
    /// <exception cref="InputException">An option is wrong, or there are too few records for the sizes and overlap.</exception>
    public PairSummary Pair(
        PairOptions options, string folder, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default) =>
        PairWriter.Write(records, options, folder, progress, cancellationToken);

    /// <summary>Writes an un-noised source folder that pseudopeople reads, and returns the names of the datasets in it.</summary>
    /// <param name="folder">A new or empty folder.</param>
    /// <param name="progress">Told how far the export has come.</param>
    /// <param name="cancellationToken">Stops the work. Nothing is left behind.</param>
    /// <exception cref="InputException">The folder is in use, or there is nothing that pseudopeople reads.</exception>
    public IReadOnlyList<string> ExportPseudopeople(
        string folder, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default) =>
        PseudopeopleExport.Write(records, folder, progress, cancellationToken);
}
