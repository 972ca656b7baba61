using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Builds the nation's yearly immigrants and emigrants: the Census Bureau's net flow where it has one, and CBO's forecast after.</summary>
internal static class InternationalMigrationStep
{
    public static BuildStep Step { get; } = new("international_migration", ["state_estimates", "gross_migration"], context =>
    {
        var observed = CensusEstimates.ReadChanges(context.Files("state_estimates")).ToDictionary(change => change.Year, change => change.NetMigration);
        var gross = ReadGrossFlows(context.File("gross_migration"));
        var rows = new TableRows("international_migration", "year_start", "year_end", "immigrants", "emigrants");
        for (var year = RateSchedules.FirstYear; year <= RateSchedules.LastYear; year++)
        {
            var (immigrants, emigrants) = gross.MinBy(flow => Math.Abs(flow.Key - year)).Value;
            if (observed.TryGetValue(year, out var toJune))
            {
                // The Bureau's years end on 30 June, so a calendar year takes half of each of two.
                immigrants = Math.Max(0, emigrants + ((toJune + observed.GetValueOrDefault(year + 1, toJune)) / 2));
            }

            rows.Add(year, year + 1, Digits.Round(immigrants, 3), Digits.Round(emigrants, 3));
        }

        context.Add(rows);
    });

    private static SortedDictionary<int, (double In, double Out)> ReadGrossFlows(string path)
    {
        using var file = DelimitedFile.Open(path, "year", "migration_flow");
        int year = file.Column("year"), flow = file.Column("migration_flow"), people = file.Column("number_of_people");
        var totals = new SortedDictionary<int, (double In, double Out)>();
        while (file.Read())
        {
            var (arrived, left) = totals.GetValueOrDefault(file.Year(year));
            totals[file.Year(year)] = file.Span(flow) switch
            {
                "immigration" => (arrived + file.Double(people), left),
                "emigration" => (arrived, left + file.Double(people)),
                _ => throw file.Error(flow, "is not a direction. Use immigration or emigration."),
            };
        }

        return totals.Count > 0 && totals.Values.All(total => total is ( >= 0, >= 0)) ? totals : throw file.Lacks("yearly totals of zero or more");
    }
}
