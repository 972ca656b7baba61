using PopSim.Engine;

namespace PopSim.Inference.Tests;

/// <summary>Fits simulated surveys without touching the disk.</summary>
internal static class Fits
{
    public const double Large = 400_000, Middling = 20_000, Small = 1_500;

    public static MigrationFitSettings Quick { get; } = new() { Quick = true, Draws = 200 };

    public static SimulatedSurveys Simulate(double size, int seed) => new(size, size >= Large ? WorldRegion.LatinAmerica : WorldRegion.SouthAsia, seed);

    public static OriginSummary Of(OriginData origin, MigrationFitSettings settings)
    {
        var model = new MigrationModel(origin, settings, SimulatedSurveys.LifeTable);
        return new(origin, model, OriginDraws.Fit(model, settings, (ulong)settings.Seed, null, default), settings, default);
    }

    /// <summary>Over repeats: the share of years from 1950 whose interval holds the truth, and the relative errors in the survey years.</summary>
    public static (double Coverage, double Error, double RawError) Recovery(double size, int repeats, MigrationFitSettings settings)
    {
        var years = Enumerable.Range(1, repeats).SelectMany(seed =>
        {
            var truth = Simulate(size, seed);
            return Of(truth.Origin, settings with { Seed = seed })
                .Arrivals.Select(fit => (Fit: fit, True: truth.Arrivals[fit.Year], Raw: truth.RawArrivals(fit.Year)));
        }).ToList();
        var surveyed = years.FindAll(year => year.Fit.Year >= 2000);
        return (
            years.Average(year => year.Fit.Lower <= year.True && year.True <= year.Fit.Upper ? 1 : 0),
            Math.Sqrt(surveyed.Average(year => Math.Pow((year.Fit.Mean / year.True) - 1, 2))),
            Math.Sqrt(surveyed.Average(year => Math.Pow((year.Raw / year.True) - 1, 2))));
    }

    public static void WriteCsv(string path, params OriginData[] origins) => CsvWriter.Write(path, csv =>
    {
        csv.Row("origin", "survey_year", "entry_year", "age", "population", "respondents");
        foreach (var origin in origins)
        {
            foreach (var row in origin.Observations)
            {
                csv.Text(origin.Name).Number(row.SurveyYear).Number(row.Cell.EntryFrom).Number(row.Cell.AgeFrom).Number(row.Population, "F0")
                    .Number(row.Respondents).EndRow();
            }
        }
    });
}
