using System.Globalization;

namespace PopSim.Engine;

/// <summary>When a table's counts are taken: one day in every year, or in one year.</summary>
internal readonly record struct CountDate(int? Year, int Month, int DayOfMonth)
{
    public static CountDate Parse(string text)
    {
        // 2001 is not a leap year, so a yearly 29 February is refused.
        var isYearly = text.Count(letter => letter == '-') == 1;
        return DateOnly.TryParseExact(isYearly ? $"2001-{text}" : text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? new(isYearly ? null : date.Year, date.Month, date.Day)
            : throw new InputException($"'{YamlScalar.Shorten(text)}' must be a day of every year, such as 07-01, or a date, such as 2020-04-01.");
    }

    public bool Is(DateOnly date) => date.Day == DayOfMonth && date.Month == Month && date.Year == (Year ?? date.Year);
}
