using ParquetSharp;
using ParquetSharp.IO;
using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>An artifact table as Parquet: one row group of required int32, double and string columns.</summary>
internal static class TableFile
{
    /// <summary>Above the 16 million people of a national five-year PUMS file.</summary>
    public const int MostRows = 50_000_000;

    private const int LargeTableRows = 2_000_000;

    public static byte[] Encode(ArtifactTable table)
    {
        using var builder = new WriterPropertiesBuilder();
        builder.Compression(Compression.Zstd).CompressionLevel(table.RowCount < LargeTableRows ? 15 : 3)
            .DisableStatistics().CreatedBy("PopSim").DataPagesize(16 << 20);
        foreach (var (name, values) in table.Columns)
        {
            // Bit-packed dictionary codes hide repeats from zstd, so plain values compress better unless they are real numbers.
            if (values is not double[])
            {
                builder.DisableDictionary(name);
            }

            if (values is int[])
            {
                builder.Encoding(name, Encoding.ByteStreamSplit);
            }
        }

        using var properties = builder.Build();
        using var bytes = new MemoryStream();
        using (var output = new ManagedOutputStream(bytes, leaveOpen: true))
        {
            Column[] schema = [.. table.Columns.Select(column => new Column(column.Values.GetType().GetElementType()!, column.Name))];
            using var file = new ParquetFileWriter(output, schema, properties);
            using (var group = file.AppendRowGroup())
            {
                foreach (var (_, values) in table.Columns)
                {
                    WriteColumn(group, values);
                }
            }

            file.Close();
        }

        return bytes.ToArray();
    }

    /// <exception cref="InputException">The file is not an artifact table of this many rows.</exception>
    public static ArtifactTable Read(string name, string path, int rows)
    {
        try
        {
            using var file = new ParquetFileReader(path);
            var metadata = file.FileMetaData;
            if (metadata.NumRows != rows || metadata.NumRowGroups != 1)
            {
                throw new InputException($"{path}: the manifest promises {rows} rows in one row group, but the file has {metadata.NumRows} in {metadata.NumRowGroups}. Rebuild the artifact.");
            }

            using var group = file.RowGroup(0);
            var columns = new (string, Array)[metadata.NumColumns];
            for (var c = 0; c < columns.Length; c++)
            {
                using var column = group.Column(c);
                columns[c] = (column.ColumnDescriptor.Name, ReadColumn(column, rows, path));
            }

            return new ArtifactTable(name, columns);
        }
        catch (ParquetException error)
        {
            throw new InputException($"{path}: this is not a readable Parquet file ({error.Message}). Rebuild the artifact.", error);
        }
    }

    private static void WriteColumn(RowGroupWriter group, Array values)
    {
        using var column = group.NextColumn();
        using var writer = column.LogicalWriter();
        switch (values)
        {
            case int[] ints:
                ((LogicalColumnWriter<int>)writer).WriteBatch(ints);
                break;
            case double[] doubles:
                ((LogicalColumnWriter<double>)writer).WriteBatch(doubles);
                break;
            default:
                ((LogicalColumnWriter<string>)writer).WriteBatch((string[])values);
                break;
        }
    }

    // The physical readers need no reflection, which keeps start-up short.
    private static Array ReadColumn(ColumnReader column, int rows, string path) => column switch
    {
        ColumnReader<int> ints => ReadValues(ints, rows, path, (batch, target, at) => batch.CopyTo(target.AsSpan(at)), new int[rows]),
        ColumnReader<double> doubles => ReadValues(doubles, rows, path, (batch, target, at) => batch.CopyTo(target.AsSpan(at)), new double[rows]),
        ColumnReader<ByteArray> texts => ReadValues(texts, rows, path, DecodeTexts, new string[rows]),
        _ => throw new InputException($"{path}: column '{column.ColumnDescriptor.Name}' is not int32, double or string. Rebuild the artifact."),
    };

    private static void DecodeTexts(ReadOnlySpan<ByteArray> batch, string[] target, int at)
    {
        foreach (var text in batch)
        {
            target[at++] = text.Length == 0 ? "" : System.Runtime.InteropServices.Marshal.PtrToStringUTF8(text.Pointer, text.Length);
        }
    }

    private static T[] ReadValues<TStored, T>(ColumnReader<TStored> column, int rows, string path, Action<ReadOnlySpan<TStored>, T[], int> store, T[] target)
        where TStored : unmanaged
    {
        var batch = new TStored[Math.Min(rows, 4096)];
        var levels = new short[batch.Length];
        for (var done = 0; done < rows;)
        {
            var read = (int)column.ReadBatch(Math.Min(batch.Length, rows - done), levels, default, batch, out var present);
            if (read == 0 || present != read)
            {
                throw new InputException($"{path}: column '{column.ColumnDescriptor.Name}' has missing values. Rebuild the artifact.");
            }

            store(batch.AsSpan(0, read), target, done);
            done += read;
        }

        return target;
    }
}
