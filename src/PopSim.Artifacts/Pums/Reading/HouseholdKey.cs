using System.Globalization;
using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Identifies a housing unit across files: its state, survey year and serial number, packed so that they sort in that order.</summary>
internal readonly record struct HouseholdKey(long Packed)
{
    private const long YearUnit = 10_000_000_000;
    private const long StateUnit = 10_000 * YearUnit;
    private const long PlainSerials = 1_000_000_000;

    // GQ and HU serials of one year reuse the same numbers, so each kind has a range above the all-digit serials.
    private const long GroupQuartersBase = 2 * PlainSerials;
    private const long HousingUnitBase = 3 * PlainSerials;

    public State State => (State)(Packed / StateUnit);

    public int Year => (int)(Packed % StateUnit / YearUnit);

    public bool IsGroupQuarters => Serial is >= GroupQuartersBase and < HousingUnitBase;

    private long Serial => Packed % YearUnit;

    /// <summary>Reads 2018HU0000123, 2018GQ0000123, 2017000000123 or, from older one-year files, 123.</summary>
    public static HouseholdKey Read(PumsRows rows, int column, State state, int adjinc)
    {
        var text = rows.Span(column);
        if (text.Length == 13 && text[4..6] is "HU" or "GQ" or "hu" or "gq"
            && int.TryParse(text[..4], NumberStyles.None, CultureInfo.InvariantCulture, out var year) && year is >= 2000 and < 2100
            && int.TryParse(text[6..], NumberStyles.None, CultureInfo.InvariantCulture, out var number))
        {
            return Pack(state, year, number + (text[4] is 'G' or 'g' ? GroupQuartersBase : HousingUnitBase));
        }

        if (!CellNumbers.TryLong(text, out var serial) || serial is not ((>= 0 and < PlainSerials) or (>= 2000 * PlainSerials and < 2100 * PlainSerials)))
        {
            throw rows.Error(column, "is not a serial number, such as 2018HU0000123 or 2017000000123. Correct the cell.");
        }

        // A spreadsheet saves thirteen digits as 2.017E+12, and every household then looks the same.
        if (serial >= PlainSerials && text.IndexOfAny('E', 'e') is >= 0 and < 12)
        {
            throw rows.Error(column, "has lost its last digits. Save the column as text, or use the Census Bureau's own file.");
        }

        return Pack(state, serial < PlainSerials ? PumsCodes.YearOfShortSerial(adjinc) : (int)(serial / PlainSerials), serial % PlainSerials);
    }

    public override string ToString() => Serial < PlainSerials
        ? string.Create(CultureInfo.InvariantCulture, $"{Serial} of {Year}")
        : string.Create(CultureInfo.InvariantCulture, $"{Year}{(IsGroupQuarters ? "GQ" : "HU")}{Serial % PlainSerials:D7}");

    private static HouseholdKey Pack(State state, int year, long serial) => new(((long)state * StateUnit) + (year * YearUnit) + serial);
}
