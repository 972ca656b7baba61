using System.Buffers;
using System.Globalization;
using System.Text;
using Apache.Arrow;
using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>Writes record batches as CSV without making a string of each cell. <see cref="CsvWriter"/> escapes the few cells that need it.</summary>
internal sealed class CsvBatchWriter(Stream stream)
{
    private const int FlushAt = 1 << 16;
    private const int LongestNumber = 32;

    private static readonly SearchValues<byte> NeedCare = SearchValues.Create(",;\"\t\r\n=+@"u8);

    private readonly ArrayBufferWriter<byte> buffer = new(2 * FlushAt);

    public void Write(Schema schema, IEnumerable<RecordBatch> batches)
    {
        Encoding.UTF8.GetBytes(string.Join(',', schema.FieldsList.Select(field => CsvWriter.Escape(field.Name))) + "\n", buffer);
        foreach (var batch in batches)
        {
            var columns = batch.Arrays.Select(array => (Array: array, Write: CellWriter(array))).ToArray();
            for (var row = 0; row < batch.Length; row++)
            {
                for (var i = 0; i < columns.Length; i++)
                {
                    if (columns[i].Array.IsValid(row))
                    {
                        columns[i].Write(row);
                    }

                    buffer.GetSpan(1)[0] = i < columns.Length - 1 ? (byte)',' : (byte)'\n';
                    buffer.Advance(1);
                }

                if (buffer.WrittenCount >= FlushAt)
                {
                    Flush();
                }
            }
        }

        Flush();
    }

    private Action<int> CellWriter(IArrowArray array) => array switch
    {
        StringArray text => row => WriteText(text.GetBytes(row)),
        DictionaryArray { Indices: Int16Array codes, Dictionary: StringArray labels } => row => WriteText(labels.GetBytes(codes.Values[row])),
        Int64Array integers => row => WriteValue(integers.Values[row]),
        DoubleArray reals => row => WriteReal(reals.Values[row]),
        BooleanArray flags => row => WriteText(flags.GetValue(row) == true ? "true"u8 : "false"u8),
        Date32Array dates => row => WriteValue(dates.GetDateOnly(row)!.Value, "O"),
        TimestampArray times => row => WriteValue(DateOnly.FromDateTime(times.GetTimestampUnchecked(row).UtcDateTime), "O"),
        _ => throw new NotSupportedException($"No dataset has a column of type {array.Data.DataType.Name}."),
    };

    private void WriteText(ReadOnlySpan<byte> text)
    {
        if (text.ContainsAny(NeedCare) || text is [(byte)'-' or (byte)'\'' or (byte)' ', ..])
        {
            Encoding.UTF8.GetBytes(CsvWriter.Escape(Encoding.UTF8.GetString(text)), buffer);
        }
        else
        {
            buffer.Write(text);
        }
    }

    private void WriteReal(double value)
    {
        if (double.IsFinite(value))
        {
            WriteValue(value);
        }
    }

    private void WriteValue<T>(T value, string? format = null)
        where T : IUtf8SpanFormattable
    {
        value.TryFormat(buffer.GetSpan(LongestNumber), out var length, format, CultureInfo.InvariantCulture);
        buffer.Advance(length);
    }

    private void Flush()
    {
        stream.Write(buffer.WrittenSpan);
        buffer.ResetWrittenCount();
    }
}
