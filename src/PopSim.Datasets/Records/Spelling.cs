using System.Buffers.Text;
using System.Runtime.CompilerServices;
using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>Spells the numbers and dates of text columns in UTF-8.</summary>
internal static class Spelling
{
    /// <summary>The bytes that any number needs.</summary>
    public const int Room = 24;

    public static bool IsDate(this TextFormat format) => format is TextFormat.SlashedDate or TextFormat.MonthFirstDate or TextFormat.YearFirstDate;

    /// <summary>Where the two digits of the month and of the day start in a spelled date.</summary>
    public static (int Month, int Day) MonthAndDay(this TextFormat format) => format switch
    {
        TextFormat.SlashedDate => (0, 3),
        TextFormat.MonthFirstDate => (0, 2),
        _ => (4, 6),
    };

    /// <summary>A bound on a number's length in any format. An SSN's 11 bytes cover whatever has nine digits.</summary>
    public static int MostBytes(long number) => Math.Abs(number) < 1_000_000_000 ? 11 : Room;

    /// <summary>Spells a number and returns its length.</summary>
    public static int Write(long number, TextFormat format, Span<byte> into)
    {
        switch (format)
        {
            case TextFormat.FiveDigits when number is >= 0 and < 100_000:
                Digits((uint)number, into[..5]);
                return 5;
            case TextFormat.Ssn when number is >= 0 and < 1_000_000_000:
                Digits((uint)number / 1_000_000, into[..3]);
                Digits((uint)number / 10_000, into[4..6]);
                Digits((uint)number, into[7..11]);
                into[3] = into[6] = (byte)'-';
                return 11;
            case TextFormat.SlashedDate or TextFormat.MonthFirstDate or TextFormat.YearFirstDate:
                return WriteDate(new Day((int)number), format, into);
            default:
                Utf8Formatter.TryFormat(number, into, out var length);
                return length;
        }
    }

    private static int WriteDate(Day date, TextFormat format, Span<byte> into)
    {
        var (year, month, day) = date.ToDateOnly();
        var (monthAt, dayAt) = format.MonthAndDay();
        var (yearAt, length) = format switch { TextFormat.SlashedDate => (6, 10), TextFormat.MonthFirstDate => (4, 8), _ => (0, 8) };

        // The formats without slashes write digits over them.
        into[2] = into[5] = (byte)'/';
        Digits((uint)year, into.Slice(yearAt, 4));
        Digits((uint)month, into.Slice(monthAt, 2));
        Digits((uint)day, into.Slice(dayAt, 2));
        return length;
    }

    /// <summary>Fills the span with the number's last digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Digits(uint number, Span<byte> into)
    {
        for (var i = into.Length - 1; i >= 0; i--)
        {
            (number, var digit) = Math.DivRem(number, 10u);
            into[i] = (byte)('0' + digit);
        }
    }
}
