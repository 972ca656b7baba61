using System.Runtime.InteropServices;
using ParquetSharp;
using ParquetSharp.IO;
using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>An artifact table as Parquet: one row group of required int32, double and string columns.</summary>
internal static class TableFile
{
    /// <summary>Above the 16 million people of a national five-year PUMS file.</summary>
    public const int MostRows = 50_000_000;

    private const int BatchRows = 4096;
    private const int LargeTableRows = 2_000_000;

    public static byte[] Encode(ArtifactTable table)
    {
        using var builder = new WriterPropertiesBuilder();
        builder.Compression(Compression.Zstd).CompressionLevel(table.RowCount < LargeTableRows ? 15 : 3)
            .DisableStatistics().CreatedBy("PopSim");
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
                throw new InputException($"{path}: the manifest promises {rows} rows in one row group, but the file has {metadata.NumRows} in "
                    + $"{metadata.NumRowGroups}. Rebuild the artifact.");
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

    public static void StartLibrary() => ReaderProperties.GetDefaultReaderProperties().Dispose();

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
        { ColumnDescriptor.MaxRepetitionLevel: > 0 } => throw Unreadable(column, path),
        ColumnReader<int> ints => ReadNumbers(ints, rows, path),
        ColumnReader<double> doubles => ReadNumbers(doubles, rows, path),
        ColumnReader<ByteArray> texts => ReadTexts(texts, rows, path),
        _ => throw Unreadable(column, path),
    };

    private static T[] ReadNumbers<T>(ColumnReader<T> column, int rows, string path)
        where T : unmanaged
    {
        var (values, levels) = (new T[rows], new short[Math.Min(rows, BatchRows)]);
        for (var done = 0; done < rows;)
        {
            done += ReadBatch(column, values.AsSpan(done, Math.Min(BatchRows, rows - done)), levels, path);
        }

        return values;
    }

    private static string[] ReadTexts(ColumnReader<ByteArray> column, int rows, string path)
    {
        var (values, batch, levels) = (new string[rows], new ByteArray[Math.Min(rows, BatchRows)], new short[Math.Min(rows, BatchRows)]);
        for (var done = 0; done < rows;)
        {
            foreach (var text in batch.AsSpan(0, ReadBatch(column, batch.AsSpan(0, Math.Min(BatchRows, rows - done)), levels, path)))
            {
                values[done++] = text.Length == 0 ? "" : Marshal.PtrToStringUTF8(text.Pointer, text.Length);
            }
        }

        return values;
    }

    private static int ReadBatch<T>(ColumnReader<T> column, Span<T> values, short[] levels, string path)
        where T : unmanaged
    {
        var read = column.ReadBatch(values.Length, levels, default, values, out var present);
        return read > 0 && present == read ? (int)read : throw Unreadable(column, path);
    }

    private static InputException Unreadable(ColumnReader column, string path) =>
        new($"{path}: column '{column.ColumnDescriptor.Name}' must hold one int32, double or string in every row. Rebuild the artifact.");
}
