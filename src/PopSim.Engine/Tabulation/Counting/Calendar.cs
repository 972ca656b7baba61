using System.Runtime.CompilerServices;

namespace PopSim.Engine;

/// <summary>Years and anniversaries as day numbers, quick enough to split every life at each of them.</summary>
internal static class Calendar
{
    private const int LastYear = 9999;
    private const int DaysBeforeMarch = 59;

    private static readonly int[] Starts = YearStarts();

    public static int StartOf(int year) => Starts[year];

    /// <summary>The year of a day number, or null if it is no date.</summary>
    public static int? YearOf(int day) => day >= Starts[1] && day < Starts[LastYear] ? new Day(day).Year : null;

    private static int[] YearStarts()
    {
        var starts = new int[LastYear + 1];
        starts[1] = new Day(1, 1, 1).Number;
        for (var year = 1; year < LastYear; year++)
        {
            starts[year + 1] = starts[year] + (DateTime.IsLeapYear(year) ? 366 : 365);
        }

        return starts;
    }

    /// <summary>The anniversaries of a date. Those of 29 February fall on 1 March in other years, as in <see cref="Day.WholeYearsSince"/>.</summary>
    public readonly struct Anniversary
    {
        // Dates from March on are a fixed distance before the next New Year; earlier ones, after the last.
        private readonly int yearsAhead;
        private readonly int offset;

        public Anniversary(int day)
        {
            Year = new Day(day).Year;
            yearsAhead = day - Starts[Year] > DaysBeforeMarch || (day - Starts[Year] == DaysBeforeMarch && !DateTime.IsLeapYear(Year)) ? 1 : 0;
            offset = day - Starts[Year + yearsAhead];
        }

        public int Year { get; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int In(int year) => Starts[year + yearsAhead] + offset;
    }
}
