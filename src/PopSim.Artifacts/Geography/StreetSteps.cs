using System.Globalization;
using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Estimates how common each street name is, from a local list with a long tail and the nation's commonest names.</summary>
internal static class StreetSteps
{
    /// <summary>The assumed shares of addresses on the nation's commonest named streets, and on numbered streets.</summary>
    private const double CommonShare = 0.15, NumberedShare = 0.10;

    /// <summary>The part of a name's weight that is spread over the suffixes in general use, in place of those it was seen with.</summary>
    private const double SuffixSmoothing = 0.4;

    /// <summary>A pairing of name and suffix that was never seen is added if it would be expected in this many towns.</summary>
    private const double LeastExpectedTowns = 0.15;
    private const int HighestNumberedStreet = 250;

    /// <summary>The suffixes of streets laid out on a grid, which is where the numbered and the commonest names are.</summary>
    private static readonly (string Suffix, double Share)[] GridSuffixes =
        [("st", 0.6), ("ave", 0.28), ("dr", 0.04), ("rd", 0.04), ("pl", 0.02), ("ct", 0.02)];

    private static readonly string[] OrdinalEndings =
        ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "enth", "elfth", "ieth"];

    public static BuildStep Streets { get; } = new("streets", ["street_names"], context =>
    {
        var weights = new SortedDictionary<string, double>(StringComparer.Ordinal);
        void Blend(IEnumerable<(string Street, double Weight)> streets, double share)
        {
            var all = streets.ToList();
            var total = all.Sum(street => street.Weight);
            all.ForEach(street => weights[street.Street] = weights.GetValueOrDefault(street.Street) + (share * street.Weight / total));
        }

        Blend(SmoothSuffixes(ReadLocal(context.File("street_names"))), 1 - CommonShare - NumberedShare);
        if (context.HasSource("common_streets"))
        {
            Blend(OnGrid(ReadCommon(context.File("common_streets"))), CommonShare);

            // Counts of numbered streets fall about as 1 / (n + 3): 31,450 Second, 13,055 Tenth and 4,533 Twenty-seventh.
            Blend(OnGrid(Enumerable.Range(1, HighestNumberedStreet).Select(n => (Ordinal(n), 1.0 / (n + 3)))), NumberedShare);
        }

        context.Add(
            new ArtifactTable("streets", ("name", weights.Keys.ToArray()), ("weight", weights.Values.Select(w => Digits.Round(w, 2)).ToArray())));
    })
    { Optional = ["common_streets"] };

    private static IEnumerable<(string, double)> OnGrid(IEnumerable<(string Name, double Weight)> names) =>
        names.SelectMany(name => GridSuffixes.Select(suffix => ($"{name.Name} {suffix.Suffix}", name.Weight * suffix.Share)));

    private static IEnumerable<(string, double)> SmoothSuffixes(List<(string Name, string Suffix, double Towns)> seen)
    {
        var total = seen.Sum(street => street.Towns);
        var suffixes = seen.GroupBy(street => street.Suffix).Select(group => (group.Key, Share: group.Sum(street => street.Towns) / total)).ToList();
        var spread = from name in seen.GroupBy(street => street.Name)
                     let towns = SuffixSmoothing * name.Sum(street => street.Towns)
                     from suffix in suffixes
                     where towns * suffix.Share >= LeastExpectedTowns
                     select ($"{name.Key} {suffix.Key}".TrimEnd(), towns * suffix.Share);
        return seen.Select(street => ($"{street.Name} {street.Suffix}".TrimEnd(), (1 - SuffixSmoothing) * street.Towns)).Concat(spread);
    }

    private static List<(string Name, string Suffix, double Towns)> ReadLocal(string path)
    {
        using var file = DelimitedFile.Open(path, "name", "suffix", "towns");
        int name = file.Column("name"), suffix = file.Column("suffix"), towns = file.Column("towns", "weight", "count");
        var streets = new List<(string, string, double Towns)>();
        while (file.Read())
        {
            streets.Add((file.Word(name).ToLowerInvariant(), file.Text(suffix).ToLowerInvariant(), file.Amount(towns)));
        }

        streets.RemoveAll(street => street.Towns == 0);
        return streets.Count > 0 ? streets : throw file.Lacks("street with a weight");
    }

    /// <summary>Reads lines such as "33484 Main". Numbered streets, which this list spells out, are modelled apart.</summary>
    private static List<(string, double)> ReadCommon(string path)
    {
        using var file = DelimitedFile.OpenHeadless(InputFiles.Open(path), path, "count and name");
        var streets = new List<(string, double)>();
        while (file.Read())
        {
            if (file.Text(0).ToLowerInvariant().Split(' ', 2) is not [var count, var name]
                || !CellNumbers.TryLong(count, out var number) || number <= 0)
            {
                throw file.Error(0, "is not a count and a name. Write it as: 33484 Main");
            }

            if (!OrdinalEndings.Any(ending => name.EndsWith(ending, StringComparison.Ordinal)))
            {
                streets.Add((name, number));
            }
        }

        return streets;
    }

    private static string Ordinal(int number) => number.ToString(CultureInfo.InvariantCulture)
        + (number % 100 is 11 or 12 or 13 ? "th" : (number % 10) switch { 1 => "st", 2 => "nd", 3 => "rd", _ => "th" });
}
