using Apache.Arrow;
using PopSim.Datasets;
using PopSim.Engine;

namespace PopSim;

/// <summary>A dataset with its year, state and noise chosen. It is generated each time that it is read, with the same result.</summary>
public sealed partial class Dataset
{
    private readonly DatasetGenerator generator;

    internal Dataset(DatasetGenerator generator) => this.generator = generator;

    /// <summary>The dataset's name.</summary>
    public string Name => generator.Dataset.Name;

    /// <summary>Its columns and their types, which noise does not change.</summary>
    public Schema Schema => new ArrowBatcher(reuseMemory: false).Schema(generator.Dataset.Columns);

    /// <summary>The noise in what was last read or written.</summary>
    public NoiseReport NoiseReport => generator.Report;

    /// <summary>Streams the rows in bounded memory. There is always at least one batch, and batches are safe to keep.</summary>
    public IEnumerable<RecordBatch> ReadBatches(CancellationToken cancellationToken = default) =>
        generator.Batches(new ArrowBatcher(reuseMemory: false), progress: null, cancellationToken);

    /// <summary>Writes a file in bounded memory. It appears under its name only when whole.</summary>
    /// <param name="path">Ends with .parquet, .csv or .arrow.</param>
    /// <param name="progress">Told how far the work has come.</param>
    /// <param name="cancellationToken">Stops the work. Nothing is left behind.</param>
    /// <returns>The rows written, and the noise asked for and achieved.</returns>
    public NoiseReport Write(string path, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default) =>
        generator.Write(path, progress, cancellationToken);
}
