using System.Globalization;
using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Reads birth rates by the mother's age from HFD, CBO and NCHS.</summary>
internal static class BirthRateFiles
{
    /// <summary>Ages 0 to 55. HFD's last age is 55 and over.</summary>
    public const int AgeCount = 56;

    /// <summary>First births, second births, and so on to fifth and later births.</summary>
    public const int ParityCount = 5;

    /// <summary>Reads HFD's asfrRR text, CBO's table, and NCHS's JSON of five-year rates, which must follow a file with its earlier year.</summary>
    public static RateSchedules Read(IEnumerable<string> paths)
    {
        var schedules = new RateSchedules("birth rates", AgeCount);
        foreach (var path in paths)
        {
            if (path.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
            {
                ExtendByAgeGroups(schedules, path);
                continue;
            }

            using var file = DelimitedFile.Open(path, "Year", "Age", "ASFR");
            int year = file.Column("Year"), age = file.Column("Age"), nativity = file.Find("place_of_birth");
            var rate = file.Column("ASFR", "births_per_1000_females");
            var per = file.Has("ASFR") ? 1 : 1000;
            while (file.Read())
            {
                if (nativity < 0 || file.Text(nativity) == "all")
                {
                    schedules.Set(file.Year(year), file.Ages(age), BirthRate(file, rate, per));
                }
            }
        }

        return schedules;
    }

    /// <summary>Reads rates by age of a next birth at each parity: HFD's mi text (its latest year), or columns parity1 to parity5.</summary>
    public static double[][] ReadParities(string path)
    {
        using var file = DelimitedFile.Open(path, "Year", "age", "x", "parity1", "m1x");
        int year = file.Find("Year"), age = file.Column("age", "x");
        int[] columns =
            [.. Enumerable.Range(1, ParityCount).Select(order => file.Column($"parity{order}", order < ParityCount ? $"m{order}x" : "m5px"))];
        var schedules = Array.ConvertAll(columns, column => new RateSchedules($"birth rates in {path}, column {file.Columns[column]}", AgeCount));
        while (file.Read())
        {
            foreach (var (column, schedule) in columns.Zip(schedules))
            {
                schedule.Set(year < 0 ? 0 : file.Year(year), file.Ages(age), file.IsMissing(column) ? 0 : file.Amount(column));
            }
        }

        return Array.ConvertAll(schedules, schedule => schedule.In(int.MaxValue, outsideAges: 0));
    }

    private static double BirthRate(DelimitedFile file, int column, double per) =>
        file.Amount(column) / per is <= 1 and var rate
            ? rate
            : throw file.Error(column, $"is more than one birth a year for each woman. Use 0 to {per}.");

    /// <summary>Carries the earlier year's single ages forward by the change in each five-year group.</summary>
    private static void ExtendByAgeGroups(RateSchedules schedules, string path)
    {
        var (year, changes) = JsonSource.Read(path, "'vintage_year', and 'tables' of rates by age group for that year and the one before", root =>
        {
            var vintage = root.GetProperty("vintage_year").GetInt32();
            var (tables, byAge) = (root.GetProperty("tables"), new Dictionary<int, double>());
            foreach (var group in tables.GetProperty($"{vintage}").EnumerateObject())
            {
                var before = tables.GetProperty($"{vintage - 1}").GetProperty(group.Name).GetDouble();
                byAge[int.Parse(group.Name.Split('-')[0], CultureInfo.InvariantCulture)] = before > 0
                    ? Math.Max(0, group.Value.GetDouble()) / before
                    : 1;
            }

            return (vintage, byAge);
        });
        foreach (var (age, rate) in schedules.In(year - 1, outsideAges: 0).Index())
        {
            schedules.Set(year, (age, age + 1), rate * changes.GetValueOrDefault(age / 5 * 5, 1));
        }
    }
}
