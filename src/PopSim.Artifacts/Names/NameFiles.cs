using System.Globalization;
using System.Text.RegularExpressions;
using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>How many people bear a name: in all, as a share who are female, and in each <see cref="Race"/>.</summary>
internal sealed record NameCount(string Name, double Count, double FemaleShare, double[] ByRace);

/// <summary>Reads SSA's baby names and the Census Bureau's lists of names.</summary>
internal static partial class NameFiles
{
    private const string Suppressed = "(S)";

    /// <summary>Each group's column: in a file of counts, of counts with a prefix, and of percentages.</summary>
    private static readonly (Race Race, string[] Counts, string Percent)[] Groups =
    [
        (Race.White, ["white", "countwhite"], "pctwhite"),
        (Race.Black, ["black", "countblack"], "pctblack"),
        (Race.Asian, ["api", "countapi"], "pctapi"),
        (Race.Aian, ["aian", "countaian"], "pctaian"),
        (Race.MultiracialOrOther, ["two_or_more", "count2prace"], "pct2prace"),
        (Race.Latino, ["hispanic", "counthispanic"], "pcthispanic"),
    ];

    /// <summary>Reads national files (yob1990.txt: name, sex, count) and state files (FL.TXT: state, sex, year, name, count), zipped or not.</summary>
    public static IEnumerable<(string Name, Sex Sex, int Year, double Births)> ReadBabyNames(string path)
    {
        foreach (var (part, content) in InputFiles.Parts(path).Where(part => !ReadMe().IsMatch(part.Name)))
        {
            var national = NationalFile().Match(part);
            string[] columns = national.Success ? ["name", "sex", "count"] : ["state", "sex", "year", "name", "count"];
            using var file = DelimitedFile.OpenHeadless(content, part, columns);
            int name = file.Column("name"), sex = file.Column("sex"), count = file.Column("count"), year = file.Find("year");
            var fileYear = national.Success ? int.Parse(national.Groups[1].Value, CultureInfo.InvariantCulture) : 0;
            while (file.Read())
            {
                // A file that was saved again may have gained a header.
                if (!file.Span(sex).Equals("sex", StringComparison.OrdinalIgnoreCase) && file.SexOrBoth(sex) is { } known)
                {
                    yield return (Capitalise(file.Word(name)), known, year < 0 ? fileYear : file.Year(year), file.Amount(count));
                }
            }
        }
    }

    /// <summary>Reads surnames or first names by race, as counts or as the Bureau's percentages with (S) for suppressed cells.</summary>
    public static List<NameCount> ReadCensusNames(string path)
    {
        using var file = DelimitedFile.Open(path, "name", "count", "white", "pctwhite");
        var isPercent = file.Has("pctwhite");
        int name = file.Column("name"), total = isPercent ? file.Column("count") : -1, female = file.Find("countfemale");
        var columns = Array.ConvertAll(Groups, group => isPercent ? file.Column(group.Percent) : file.Column(group.Counts));
        var names = new List<NameCount>();
        while (file.Read())
        {
            if (file.Word(name).ToUpperInvariant() is "ALL OTHER NAMES" or "<GENERIC>")
            {
                continue;
            }

            var cells = Array.ConvertAll(columns, column => isPercent && file.Span(column) is Suppressed ? double.NaN : file.Amount(column));
            if (isPercent)
            {
                // Suppressed cells share equally what the others leave of 100%.
                var left = Math.Max(0, 100 - cells.Where(double.IsFinite).Sum()) / Math.Max(1, cells.Count(double.IsNaN));
                cells = Array.ConvertAll(cells, percent => file.Amount(total) * (double.IsNaN(percent) ? left : percent) / 100);
            }

            if (cells.Sum() is > 0 and var count)
            {
                names.Add(new(Capitalise(file.Text(name)), count, female < 0 ? 0.5 : Math.Min(1, file.Amount(female) / count), ByRace(cells)));
            }
        }

        return names.Count > 0 ? names : throw file.Lacks("name with a count");
    }

    private static double[] ByRace(double[] cells)
    {
        var byRace = new double[NameTables.RaceCount];
        for (var group = 0; group < Groups.Length; group++)
        {
            byRace[(int)Groups[group].Race] = cells[group];
        }

        // The Bureau counts Pacific Islanders with Asians. Names common among both Asian and multiracial people stand in for theirs.
        byRace[(int)Race.Nhopi] = Math.Min(byRace[(int)Race.Asian], byRace[(int)Race.MultiracialOrOther]);
        return byRace;
    }

    private static string Capitalise(string name) => name[..1].ToUpperInvariant() + name[1..].ToLowerInvariant();

    [GeneratedRegex(@"yob([0-9]{4})(?:\.[a-z]+)*\)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NationalFile();

    [GeneratedRegex(@"readme\.[a-z]+\)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ReadMe();
}
