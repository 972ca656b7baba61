using System.Runtime.InteropServices;

namespace PopSim.Engine;

/// <summary>Something that a table or filter names: a trait, the year, or whole years since a date.</summary>
internal sealed class Variable(Trait trait)
{
    /// <summary>The whole number, or day number, that stands for no value.</summary>
    public const int Missing = int.MinValue;

    public Trait Trait => trait;

    /// <summary>For a duration, the day number that it counts from.</summary>
    public Func<int, int>? Origin { get; init; }

    /// <summary>The column that holds the value, or a duration's origin, if one does.</summary>
    public IColumn? Column { get; init; }

    /// <summary>Whether the value, or a duration's origin, never changes.</summary>
    public bool IsFixed { get; init; }

    public static int YearsSince(int origin, Day day) => origin == Missing || origin > day.Number ? Missing : day.WholeYearsSince(new Day(origin));

    /// <summary>Reads a variable that is not a <see cref="TraitKind.Number"/> for many rows, straight from its column where it can.</summary>
    public void ReadWhole(ReadOnlySpan<int> rows, Day day, Span<int> values)
    {
        switch (Column?.ValueType)
        {
            case { } type when type == typeof(Day) && Origin is not null:
                var origins = MemoryMarshal.Cast<byte, int>(Column.Bytes);
                for (var i = 0; i < rows.Length; i++)
                {
                    values[i] = YearsSince(origins[rows[i]], day);
                }

                break;
            case { } type when Type.GetTypeCode(type) is TypeCode.Byte or TypeCode.Boolean:
                Gather(Column.Bytes, rows, values);
                break;
            case { } type when Type.GetTypeCode(type) is TypeCode.Int32:
                Gather(MemoryMarshal.Cast<byte, int>(Column.Bytes), rows, values);
                break;
            default:
                var read = trait.Of;
                for (var i = 0; i < rows.Length; i++)
                {
                    var value = read(rows[i], day);
                    values[i] = double.IsNaN(value) ? Missing : (int)value;
                }

                break;
        }
    }

    private static void Gather<T>(Span<T> column, ReadOnlySpan<int> rows, Span<int> values)
        where T : System.Numerics.IBinaryInteger<T>
    {
        for (var i = 0; i < rows.Length; i++)
        {
            values[i] = int.CreateTruncating(column[rows[i]]);
        }
    }
}
