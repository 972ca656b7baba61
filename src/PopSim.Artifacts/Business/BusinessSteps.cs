using System.Net;
using System.Text.RegularExpressions;
using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Estimates how business names are put together, and how large firms are.</summary>
internal static partial class BusinessSteps
{
    /// <summary>Rarer words and pairs of words could single out a firm or its owner, so they are not stored.</summary>
    private const int LeastWordCount = 10, LeastPairCount = 4;

    /// <summary>The size given to the end of the open band, near that of the largest private employers.</summary>
    private const int LargestFirm = 1_000_000;

    /// <summary>SUSB's codes for all firms, those under 20 and those under 500, which overlap the other rows.</summary>
    private static readonly int[] TotalCodes = [1, 33, 37];

    private static readonly string[] Initialisms =
        ["LLC", "LLP", "LP", "PC", "PA", "PLLC", "MD", "DDS", "DMD", "CPA", "USA", "US", "HVAC", "II", "III", "BBQ"];

    /// <summary>The bundled list comes from one state, whose place names would look odd in the others.</summary>
    private static readonly string[] LocalWords =
    [
        "Georgia", "Ga", "Atlanta", "Atl", "Savannah", "Augusta", "Athens", "Macon", "Peachtree", "Gwinnett", "Marietta", "Alpharetta", "Buckhead",
        "Valdosta", "Cobb", "Dekalb", "Lanier", "Oconee", "Chattahoochee", "Peach", "Csra", "Statesboro", "Suwanee", "Kennesaw", "Dunwoody",
    ];

    public static BuildStep Words { get; } = new("business_words", ["business_names"], context =>
    {
        var names = ReadNames(context.File("business_names"));
        var counts = names.SelectMany(words => words).CountBy(word => word).ToDictionary();
        string Kept(string word) => counts[word] >= LeastWordCount && !LocalWords.Contains(word) ? word : BusinessNames.AnySurname;
        var pairs = names.Select(words => (string[])[BusinessNames.Edge, .. words.Select(Kept), BusinessNames.Edge])
            .SelectMany(words => words.Zip(words.Skip(1))).CountBy(pair => pair).Where(pair => pair.Value >= LeastPairCount)
            .OrderBy(pair => pair.Key.First, StringComparer.Ordinal).ThenBy(pair => pair.Key.Second, StringComparer.Ordinal).ToList();
        if (!pairs.Exists(pair => pair.Key.First == BusinessNames.Edge))
        {
            throw new InputException($"{context.File("business_names")}: {names.Count} names are too few to learn from. Supply some thousands.");
        }

        var rows = new TableRows("business_words", "word", "next", "weight");
        pairs.ForEach(pair => rows.Add(pair.Key.First, pair.Key.Second, Digits.Round(pair.Value, 2)));
        context.Add(rows);
    });

    public static BuildStep EmployerSizes { get; } = new("employer_sizes", ["firm_sizes"], context =>
    {
        using var file = DelimitedFile.Open(context.File("firm_sizes"), "naics_sector", "entrsize_code");
        int sector = file.Column("naics_sector"), code = file.Column("entrsize_code"), label = file.Column("entrsize_label");
        int firms = file.Column("firms"), jobs = file.Column("employment");
        var bands = new SortedDictionary<int, (double Firms, double Jobs)>();
        while (file.Read())
        {
            if (file.Text(sector) == "--" && !TotalCodes.Contains(file.Int(code)))
            {
                var start = file.Span(label) is ['<', ..] ? 1
                    : CellNumbers.TryLong(file.Text(label).Split('-', '+')[0], out var least) && least is > 0 and < LargestFirm ? (int)least
                    : throw file.Error(label, "is not a band of sizes. Write it as <5, 5-9 or 5,000+.");
                bands[start] = (file.Amount(firms), file.Amount(jobs));
            }
        }

        int[] edges = bands.Count > 0 ? [.. bands.Keys, LargestFirm] : throw file.Lacks("size bands for all sectors together (naics_sector --)");
        var rows = new TableRows("employer_sizes", "size_start", "size_end", "firms", "jobs");
        foreach (var (band, (start, counts)) in bands.Index())
        {
            rows.Add(start, edges[band + 1], Digits.Round(counts.Firms, 3), Digits.Round(counts.Jobs, 3));
        }

        context.Add(rows);
    });

    private static List<string[]> ReadNames(string path)
    {
        using var file = DelimitedFile.Open(path, "name");
        var column = file.Column("name");
        var names = new List<string[]>();
        while (file.Read())
        {
            var text = WebUtility.HtmlDecode(file.Text(column).ToLowerInvariant()).Replace(".", "", StringComparison.Ordinal);
            names.Add([.. WordPattern().Matches(text).Select(word => Spell(word.Value))]);
        }

        return names.FindAll(words => words.Length > 0);
    }

    private static string Spell(string word) =>
        Initialisms.Contains(word.ToUpperInvariant()) ? word.ToUpperInvariant()
        : word is "and" or "of" or "at" or "for" or "in" or "on" or "by" ? word
        : char.ToUpperInvariant(word[0]) + word[1..];

    [GeneratedRegex(@"\p{L}[\p{L}']*|&")]
    private static partial Regex WordPattern();
}
