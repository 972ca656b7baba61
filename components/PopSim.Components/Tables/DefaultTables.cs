using System.Globalization;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>
/// The tables that every run fills. Each is a plain cross-tabulation, since a filtered measure costs a pass of its own,
/// and validation derives what it needs from the cells.
/// </summary>
internal static class DefaultTables
{
    private static readonly Measure Count = new();

    public static IEnumerable<(string Name, TableSpec Table)> All(int firstYear) => [.. Stocks(firstYear), .. Flows()];

    private static (string, TableSpec)[] Stocks(int firstYear) =>
    [
        ("population", new() { Description = "Population on 1 July", By = ["year", "age", "sex"], Measures = { ["people"] = Count } }),
        ("states", new()
        {
            Description = "Population by state",
            Rows = Homes.Table.Name,
            By = ["year", "state"],
            Measures = { ["people"] = new(MeasureType.Sum, "size") },
        }),
        ("households", new()
        {
            Description = "Households by size",
            Rows = Homes.Table.Name,
            By = ["year", "size"],
            Bands = { ["size"] = ["1-6 by 1", "7+"] },
            Where = { ["housing_type"] = ["Household"] },
            Measures = { ["households"] = Count, ["share"] = new(MeasureType.Share, "size") },
        }),
        ("relationships", new()
        {
            Description = "People by relationship to the reference person",
            By = ["year", "relationship"],
            Cluster = Clustering.Household,
            Measures = { ["people"] = Count, ["share"] = new(MeasureType.Share, "relationship") },
        }),
        ("movers", new()
        {
            Description = "People by whether they moved in the past year",
            By = ["year", "moved"],
            Where = { ["year"] = [string.Create(CultureInfo.InvariantCulture, $"{firstYear + 1}+")] },
            Cluster = Clustering.Household,
            Measures = { ["people"] = Count, ["share"] = new(MeasureType.Share, "moved") },
        }),
        ("employment", new()
        {
            Description = "Employment by age",
            By = ["year", "age", "employed"],
            Bands = { ["age"] = ["0-17", "18-24", "25-54", "55-64", "65-74", "75+"] },
            Measures = { ["people"] = Count, ["share"] = new(MeasureType.Share, "employed") },
        }),
        ("children_ever_born", new()
        {
            Description = "Women by children ever born, in the first year",
            By = ["age", "parity"],
            Bands = { ["age"] = ["15-44 by 5", "45-50"], ["parity"] = ["0-4 by 1", "5+"] },
            Where = { ["year"] = [firstYear.ToString(CultureInfo.InvariantCulture)], ["sex"] = ["Female"] },
            Measures = { ["women"] = Count, ["share"] = new(MeasureType.Share, "parity") },
        }),
    ];

    private static (string, TableSpec)[] Flows() =>
    [
        ("births", new()
        {
            Description = "Births by mother's age",
            By = ["year", "age"],
            Bands = { ["age"] = ["<20", "20-44 by 5", "45+"] },
            Measures = { ["births"] = Events("childbirth") },
        }),
        ("deaths", new() { Description = "Deaths", By = ["year", "age", "sex"], Measures = { ["deaths"] = Events("death") } }),
        ("migration", new()
        {
            Description = "International migration",
            By = ["year"],
            Measures = { ["immigrants"] = Events("immigration"), ["emigrants"] = Events("emigration") },
        }),
        ("state_flows",
            new() { Description = "Moves within and between states", By = ["previous_state", "state"], Measures = { ["moves"] = Events("move") } }),
        ("life_expectancy", new()
        {
            Description = "Life expectancy at birth",
            By = ["year", "sex"],
            Measures = { ["life_expectancy"] = new(MeasureType.LifeExpectancy, "death") },
        }),
        ("total_fertility", new()
        {
            Description = "Total fertility",
            By = ["year"],
            Where = { ["sex"] = ["Female"] },
            Measures = { ["total_fertility"] = new(MeasureType.TotalRate, "childbirth") },
        }),

        // Both spouses record the event, so each counts for half.
        ("unions", new()
        {
            Description = "Marriages and divorces",
            By = ["year"],
            Cluster = Clustering.Household,
            Measures = { ["marriages"] = Events("marriage") with { Times = 0.5 }, ["divorces"] = Events("divorce") with { Times = 0.5 } },
        }),
    ];

    private static Measure Events(string name) => new(MeasureType.Events, name);
}
