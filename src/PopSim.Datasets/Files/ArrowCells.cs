using System.Globalization;
using System.Text;
using Apache.Arrow;
using Apache.Arrow.Types;
using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>The cells of an Arrow column of any plain type, dictionary-encoded or not.</summary>
internal sealed class ArrowCells
{
    private readonly IArrowArray array;
    private readonly IArrowArray values;
    private readonly IArrowArray? indices;

    public ArrowCells(IArrowArray array)
    {
        this.array = array;
        (indices, values) = array is DictionaryArray encoded ? (encoded.Indices, encoded.Dictionary) : (null, array);
    }

    /// <summary>The number of distinct entries of a dictionary-encoded column, and 0 for any other.</summary>
    public int DictionarySize => indices is null ? 0 : values.Length;

    public bool HoldsText => values is StringArray or LargeStringArray or StringViewArray;

    /// <summary>Where a row's value is, for the methods below, or -1 when it is null, empty or NaN.</summary>
    public int Entry(int row)
    {
        var entry = array.IsNull(row) ? -1 : indices is null ? row : (int)Whole(indices, row)!;
        return (uint)entry >= (uint)values.Length || values.IsNull(entry) || (HoldsText ? Utf8(entry).IsEmpty : Real(entry) is double.NaN) ? -1 : entry;
    }

    public ReadOnlySpan<byte> Utf8(int entry) => values switch
    {
        StringArray text => text.GetBytes(entry),
        LargeStringArray text => text.GetBytes(entry),
        StringViewArray text => text.GetBytes(entry),
        _ => Encoding.UTF8.GetBytes(Text(entry)),
    };

    public string Text(int entry) => HoldsText ? Encoding.UTF8.GetString(Utf8(entry))
        : Integer(entry)?.ToString(CultureInfo.InvariantCulture) ?? Real(entry)?.ToString(CultureInfo.InvariantCulture)
        ?? Date(entry)?.ToString() ?? $"a value of type {values.Data.DataType.Name}";

    /// <summary>A whole number, which pandas and R may have stored as a float or as text; otherwise null.</summary>
    public long? Integer(int entry) => HoldsText
        ? CellNumbers.TryLong(Text(entry), out var parsed) ? parsed : null
        : Whole(values, entry) ?? (Real(entry) is { } real && double.IsInteger(real) && Math.Abs(real) <= 1L << 53 ? (long)real : null);

    public double? Real(int entry) => values switch
    {
        DoubleArray reals => reals.Values[entry],
        FloatArray reals => reals.Values[entry],
        _ when HoldsText => CellNumbers.TryDouble(Text(entry), out var parsed, false) ? parsed : null,
        _ => Whole(values, entry),
    };

    /// <summary>A date or a timestamp's date from the year 1 to 9999; otherwise null.</summary>
    public Day? Date(int entry)
    {
        const long MillisecondsPerDay = 86_400_000;
        var days = values switch
        {
            Date32Array dates => dates.Values[entry],
            Date64Array dates => FloorDivide(dates.Values[entry], MillisecondsPerDay),
            TimestampArray times => FloorDivide(times.Values[entry], ((TimestampType)times.Data.DataType).Unit switch
            {
                TimeUnit.Second => MillisecondsPerDay / 1_000,
                TimeUnit.Millisecond => MillisecondsPerDay,
                TimeUnit.Microsecond => MillisecondsPerDay * 1_000,
                _ => MillisecondsPerDay * 1_000_000,
            }),
            _ => long.MaxValue,
        };
        return days >= Day.From(DateOnly.MinValue).Number && days <= Day.From(DateOnly.MaxValue).Number ? new Day((int)days) : null;
    }

    private static long FloorDivide(long value, long unit) => (value / unit) - (value % unit < 0 ? 1 : 0);

    private static long? Whole(IArrowArray numbers, int index) => numbers switch
    {
        Int64Array array => array.Values[index],
        Int32Array array => array.Values[index],
        Int16Array array => array.Values[index],
        Int8Array array => array.Values[index],
        UInt64Array array when array.Values[index] <= long.MaxValue => (long)array.Values[index],
        UInt32Array array => array.Values[index],
        UInt16Array array => array.Values[index],
        UInt8Array array => array.Values[index],
        BooleanArray array => array.GetValue(index) == true ? 1 : 0,
        _ => null,
    };
}
