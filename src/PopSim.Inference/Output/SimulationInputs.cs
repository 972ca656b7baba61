using PopSim.Engine;

namespace PopSim.Inference;

/// <summary>Writes what a simulation needs from a fit: yearly totals for each draw, and a branches file that runs some of the draws.</summary>
internal static class SimulationInputs
{
    public static void Write(FitFolder folder, IReadOnlyList<OriginSummary> origins, MigrationForecastSettings forecast)
    {
        var whole = OriginSummary.Whole(origins);
        var (draws, firstYear) = (whole[0].FlowDraws.Count, whole.Min(origin => origin.Model.Parameters.FirstSurveyYear));
        CsvWriter.Write(folder[FitFolder.Totals], csv =>
        {
            csv.Row("draw", "year", "immigrants", "emigrants");
            for (var draw = 0; draw < draws; draw++)
            {
                var flows = whole.Select(origin => origin.FlowDraws[draw]).ToList();
                for (var year = firstYear; year <= forecast.Until; year++)
                {
                    var index = year - Flows.FirstYear;
                    csv.Number(draw).Number(year).Number(flows.Sum(flow => flow.Arrivals[index]), "F0")
                        .Number(flows.Sum(flow => flow.Emigrants[index]) + forecast.UsBornEmigrants, "F0").EndRow();
                }
            }
        });

        // Evenly spaced draws come from every chain, and are the least correlated.
        var branches = Math.Min(forecast.Branches, draws);
        AtomicFile.WriteText(folder[FitFolder.Branches], $"""
            # One posterior draw of immigration and emigration in each branch: popsim run --branches {FitFolder.Branches} -o DIR
            branches:
              - international_migration:
                  totals_path: {FitFolder.Totals}
                  draw: [{string.Join(", ", Enumerable.Range(0, branches).Select(branch => branch * draws / branches))}]

            """);
    }
}
