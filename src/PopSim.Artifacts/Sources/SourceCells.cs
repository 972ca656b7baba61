using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Reads the kinds of cell that many public tables share.</summary>
internal static class SourceCells
{
    public const int OldestAge = 125;

    /// <summary>The state with this FIPS code, or null for the nation (0) or a territory.</summary>
    public static State? StateByFips(this DelimitedFile file, int column) => file.Int(column) switch
    {
        0 or (>= 60 and <= 78) => null,
        var fips => States.FromFips(fips) ?? throw file.Error(column, "is not a state's FIPS code. Use 1 to 56, or 72 for Puerto Rico."),
    };

    /// <summary>A count or a rate.</summary>
    public static double Amount(this DelimitedFile file, int column) =>
        file.Double(column) is >= 0 and <= 1e12 and var value ? value : throw file.Error(column, "is out of range. Use a number from 0 to 1e12.");

    public static int Within(this DelimitedFile file, int column, int least, int most) =>
        file.Int(column) is var value && value >= least && value <= most
            ? value
            : throw file.Error(column, $"is out of range. Use {least} to {most}.");

    public static int Year(this DelimitedFile file, int column) => file.Within(column, 1700, 2200);

    /// <summary>An age such as 30, 110+, 12- or 1-4, as a band that excludes its end. An open band counts as its one named year.</summary>
    public static (int Start, int End) Ages(this DelimitedFile file, int column)
    {
        var text = file.Span(column).TrimEnd("+-");
        var dash = text.IndexOf('-');
        return CellNumbers.TryLong(dash < 0 ? text : text[..dash], out var first) && CellNumbers.TryLong(text[(dash + 1)..], out var last)
            && first >= 0 && first <= last && last <= OldestAge
            ? ((int)first, (int)last + 1)
            : throw file.Error(column, $"is not an age. Use 0 to {OldestAge}, or a range such as 1-4 or 110+.");
    }

    /// <summary>A sex written as a word or its initial, or null for both together.</summary>
    public static Sex? SexOrBoth(this DelimitedFile file, int column) => file.Text(column).ToUpperInvariant() switch
    {
        "M" or "MALE" => Sex.Male,

        // R reads a column of F alone as logical, and writes it back as FALSE.
        "F" or "FEMALE" or "FALSE" => Sex.Female,
        "BOTH" or "TOTAL" or "ALL" => null,
        _ => throw file.Error(column, "is not a sex. Use male or female."),
    };

    /// <summary>The Census Bureau's code: 1 male, 2 female, and 0 for both, which gives null.</summary>
    public static Sex? SexByCode(this DelimitedFile file, int column) => file.Within(column, 0, 2) is > 0 and var code ? (Sex)(code - 1) : null;

    /// <summary>A text that must not be blank.</summary>
    public static string Word(this DelimitedFile file, int column) =>
        file.Text(column) is { Length: > 0 } text ? text : throw file.Error(column, "is blank. Fill it in or remove the row.");

    /// <summary>The error for a file whose rows gave nothing to use.</summary>
    public static InputException Lacks(this DelimitedFile file, string what) => new($"{file.Name}: the file has no {what}. Check that it is whole.");
}
