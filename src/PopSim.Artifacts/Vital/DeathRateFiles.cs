using System.Text.RegularExpressions;
using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Reads death rates from HMD life tables and death-rate files, SSA life tables and probabilities, and CBO's tables.</summary>
internal static partial class DeathRateFiles
{
    /// <summary>Ages 0 to 109, and 110 and over.</summary>
    public const int AgeCount = 111;

    /// <summary>Tables close with a probability of 1, which is an infinite hazard.</summary>
    private const double HighestProbability = 0.95;

    /// <summary>The schedules of each <see cref="Sex"/>. The kind of each file is told from its columns.</summary>
    public static RateSchedules[] Read(IEnumerable<string> paths)
    {
        var schedules = Array.ConvertAll(Enum.GetValues<Sex>(), sex => new RateSchedules($"death rates for sex {sex}", AgeCount));
        foreach (var file in paths.SelectMany(path => DelimitedFile.OpenAll(path, "Year", "Age", "mx", "q(x)", "0", "1")))
        {
            var (year, readRow) = (file.Find("Year"), RowReader(file));
            while (file.Read())
            {
                foreach (var (sex, ages, rate) in readRow())
                {
                    schedules[(int)sex].Set(year < 0 ? RateSchedules.FirstYear : file.Year(year), ages, rate);
                }
            }
        }

        return schedules;
    }

    public static double Hazard(DelimitedFile file, int column, double per = 1) => file.Amount(column) / per is <= 1 and var probability
        ? -Math.Log(1 - Math.Min(probability, HighestProbability))
        : throw file.Error(column, $"is not a probability of dying. Use 0 to {per}.");

    private static Func<IEnumerable<(Sex Sex, (int, int) Ages, double Rate)>> RowReader(DelimitedFile file)
    {
        if (file.Find("0", "X0") is >= 0 and var ageZero)
        {
            var ofTable = SexOfTable(file);
            return () => Enumerable.Range(0, file.Columns.Count - ageZero).Select(age => (ofTable, (age, age + 1), Hazard(file, ageZero + age)));
        }

        var age = file.Column("Age", "x");
        if (file.Has("Male") && file.Has("Female"))
        {
            // HMD writes a dot at the oldest ages, where nobody was at risk.
            int[] columns = [file.Column("Male"), file.Column("Female")];
            return () => Enum.GetValues<Sex>().Where(sex =>
                !file.IsMissing(columns[(int)sex])).Select(sex => (sex, file.Ages(age), file.Amount(columns[(int)sex])));
        }

        int rate = file.Find("mx"), sexColumn = file.Find("sex");
        var value = rate >= 0 ? rate : file.Column("qx", "q(x)", "q.x.", "deaths_per_1000_people", "mx");
        var per = file.Columns[value].Contains("1000", StringComparison.Ordinal) ? 1000 : 1;
        Sex? fixedSex = sexColumn < 0 ? SexOfTable(file) : null;
        return () =>
            (fixedSex ?? file.SexOrBoth(sexColumn)) is { } sex ? [(sex, file.Ages(age), rate >= 0 ? file.Amount(rate) : Hazard(file, value, per))] : [];
    }

    private static Sex SexOfTable(DelimitedFile file)
    {
        var found = SexInTitle().Match(file.Heading) is { Success: true } title ? title : SexInFileName().Match(file.Name);
        return !found.Success
            ? throw new InputException($"{file.Name}: the table's sex is not given. Add a column 'sex', or a title line with Males or Females.")
            : found.Groups[1].Value is ['f' or 'F', ..] ? Sex.Female : Sex.Male;
    }

    [GeneratedRegex(@"\b((?:fe)?male)s?\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SexInTitle();

    [GeneratedRegex(@"([mf])(?:ltper|(?<=_.)_)[^/\\]*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SexInFileName();
}
