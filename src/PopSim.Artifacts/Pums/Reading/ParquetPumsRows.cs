using System.Globalization;
using System.Runtime.InteropServices;
using ParquetSharp;
using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>PUMS rows from Parquet, where a code may be stored as an integer, a float or text. Ask for every column before the first row.</summary>
internal sealed class ParquetPumsRows : PumsRows, IDisposable
{
    private const int BatchRows = 4096;

    private readonly ParquetFileReader file;
    private readonly string[] columns;
    private readonly Cursor?[] cursors;
    private RowGroupReader? group;
    private int nextGroup;
    private long leftInGroup;
    private int batchSize;
    private int position;
    private long row;

    public ParquetPumsRows(string path)
    {
        Name = path;
        file = Guard(() => new ParquetFileReader(path));
        var schema = file.FileMetaData.Schema;
        columns = [.. Enumerable.Range(0, schema.NumColumns).Select(c => schema.Column(c).Name)];
        cursors = new Cursor?[columns.Length];
    }

    public override string Name { get; }

    public override long Row => row;

    protected override IReadOnlyList<string> Columns => columns;

    public static bool IsParquet(string path)
    {
        using var content = new FileInfo(path) is { Exists: true, Length: >= 4 } ? File.OpenRead(path) : Stream.Null;
        Span<byte> start = stackalloc byte[4];
        return content.Read(start) == start.Length && start.SequenceEqual("PAR1"u8);
    }

    public override int Find(params ReadOnlySpan<string> names)
    {
        foreach (var name in names)
        {
            if (Array.FindIndex(columns, column => column.Equals(name, StringComparison.OrdinalIgnoreCase)) is >= 0 and var found)
            {
                cursors[found] ??= new Cursor();
                return found;
            }
        }

        return -1;
    }

    public override bool Read()
    {
        row++;
        return ++position < batchSize || Guard(ReadBatch);
    }

    public override ReadOnlySpan<char> Span(int column)
    {
        var cursor = cursors[column]!;
        return cursor.Reader is ColumnReader<ByteArray>
            ? cursor.Texts[position].AsSpan().Trim()
            : double.IsNaN(cursor.Numbers[position]) ? "" : cursor.Numbers[position].ToString(CultureInfo.InvariantCulture);
    }

    public void Dispose()
    {
        CloseGroup();
        file.Dispose();
    }

    protected override double Real(int column)
    {
        if (cursors[column]!.Reader is not ColumnReader<ByteArray>)
        {
            return cursors[column]!.Numbers[position];
        }

        var text = Span(column);
        return TryDigits(text, out var code) ? code
            : IsNotApplicable(text) ? double.NaN
            : CellNumbers.TryDouble(text, out var number) ? number
            : throw Error(column, "is not a number. Correct the cell.");
    }

    private bool ReadBatch()
    {
        while (leftInGroup <= 0)
        {
            CloseGroup();
            if (nextGroup == file.FileMetaData.NumRowGroups)
            {
                return false;
            }

            group = file.RowGroup(nextGroup++);
            leftInGroup = group.MetaData.NumRows;
        }

        (position, batchSize) = (0, (int)Math.Min(BatchRows, leftInGroup));
        leftInGroup -= batchSize;
        for (var c = 0; c < cursors.Length; c++)
        {
            if (cursors[c] is { } cursor && !cursor.TryFill(cursor.Reader ??= group!.Column(c), batchSize))
            {
                throw new InputException($"{Name}, column {columns[c]}: the column does not hold one number or text for each row. Write the file again.");
            }
        }

        return true;
    }

    private void CloseGroup()
    {
        foreach (var cursor in cursors.OfType<Cursor>())
        {
            cursor.Reader?.Dispose();
            cursor.Reader = null;
        }

        group?.Dispose();
        group = null;
    }

    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (ParquetException error)
        {
            throw InputFiles.Damaged(Name, error);
        }
    }

    /// <summary>The current batch of one column.</summary>
    private sealed class Cursor
    {
        private readonly short[] levels = new short[BatchRows];

        public ColumnReader? Reader { get; set; }

        public double[] Numbers { get; } = new double[BatchRows];

        public string[] Texts { get; } = new string[BatchRows];

        public bool TryFill(ColumnReader reader, int rows) => reader.ColumnDescriptor.MaxRepetitionLevel == 0 && reader switch
        {
            ColumnReader<int> ints => TryFill(ints, rows, Numbers, value => value, double.NaN),
            ColumnReader<long> longs => TryFill(longs, rows, Numbers, value => value, double.NaN),
            ColumnReader<float> floats => TryFill(floats, rows, Numbers, value => value, double.NaN),
            ColumnReader<double> doubles => TryFill(doubles, rows, Numbers, value => value, double.NaN),

            // R writes a column of nothing but NA as booleans.
            ColumnReader<bool> flags => TryFill(flags, rows, Numbers, value => value ? 1 : 0, double.NaN),
            ColumnReader<ByteArray> texts =>
                TryFill(texts, rows, Texts, text => text.Length == 0 ? "" : Marshal.PtrToStringUTF8(text.Pointer, text.Length), ""),
            _ => false,
        };

        private bool TryFill<TStored, T>(ColumnReader<TStored> reader, int rows, T[] target, Func<TStored, T> convert, T missing)
            where TStored : unmanaged
        {
            Span<TStored> values = stackalloc TStored[BatchRows];
            var presentLevel = reader.ColumnDescriptor.MaxDefinitionLevel;
            for (var done = 0; done < rows;)
            {
                var read = (int)reader.ReadBatch(rows - done, levels, default, values, out _);
                if (read == 0)
                {
                    return false;
                }

                for (int i = 0, next = 0; i < read; i++)
                {
                    target[done++] = presentLevel == 0 || levels[i] == presentLevel ? convert(values[next++]) : missing;
                }
            }

            return true;
        }
    }
}
