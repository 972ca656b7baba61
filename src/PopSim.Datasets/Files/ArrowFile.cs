using Apache.Arrow;
using Apache.Arrow.Compression;
using Apache.Arrow.Ipc;
using ParquetSharp;
using ParquetSharp.Arrow;
using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>Reads a user's Parquet or Arrow file batch by batch. Every fault is an <see cref="InputException"/> that names the file.</summary>
internal sealed class ArrowFile : IDisposable
{
    private FileReader? parquet;
    private ArrowFileReader? ipc;

    public ArrowFile(string path)
    {
        Path = File.Exists(path) ? path : throw new InputException($"{path}: there is no such file.");
        try
        {
            Columns = Guarded(Open).FieldsList.Select(field => field.Name).ToList();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Path { get; }

    public IReadOnlyList<string> Columns { get; }

    /// <summary>Batches that hold at least the named columns. Each is disposed when the next is asked for.</summary>
    public IEnumerable<RecordBatch> Read(IEnumerable<string> columns)
    {
        using var subset = parquet is null ? null : Guarded(() => parquet.GetRecordBatchReader(columns: [.. columns.Distinct().Select(LeafOf)]));
        IArrowArrayStream stream = subset ?? ipc!;
        while (Guarded(() => stream.ReadNextRecordBatchAsync().AsTask().GetAwaiter().GetResult()) is { } batch)
        {
            using (batch)
            {
                yield return batch;
            }
        }
    }

    public void Dispose()
    {
        parquet?.Dispose();
        ipc?.Dispose();
    }

    private Schema Open()
    {
        if (DatasetFormats.Find(Path) == DatasetFormat.Arrow)
        {
            ipc = new ArrowFileReader(File.OpenRead(Path), new CompressionCodecFactory());
            return ipc.Schema;
        }

        // Buffering ahead would hold the whole file in memory.
        using var properties = ArrowReaderProperties.GetDefault();
        (properties.PreBuffer, properties.UseThreads) = (false, false);
        parquet = new FileReader(Path, null, properties);
        return parquet.Schema;
    }

    /// <summary>Parquet numbers the leaves of nested columns, so a list before a column shifts it.</summary>
    private int LeafOf(string column)
    {
        using var reader = parquet!.ParquetReader;
        var leaf = reader.FileMetaData.Schema.ColumnIndex(column);
        return leaf >= 0 ? leaf : throw new InputException($"{Path}: column '{column}' is nested. It must hold plain values.");
    }

    /// <summary>Arrow's readers fail on damaged bytes with whatever exception the damage happens to cause.</summary>
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (PopSimException or OperationCanceledException))
        {
            var format = DatasetFormats.Find(Path) == DatasetFormat.Arrow ? "Arrow" : "Parquet";
            throw new InputException(
                $"{Path}: this is not a readable {format} file ({error.Message.ReplaceLineEndings(" ")}). Copy or write it again.", error);
        }
    }
}
