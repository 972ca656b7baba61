using PopSim.Engine;

namespace PopSim.Inference;

/// <summary>Writes a fit's CSV tables.</summary>
internal static class FitTables
{
    private const string People = "0.##";
    private const string Significant = "G6";

    public static void WriteArrivals(string path, string nameColumn, IEnumerable<(string Name, IReadOnlyList<YearEstimate> Arrivals)> series) =>
        CsvWriter.Write(path, csv =>
        {
            csv.Row(nameColumn, "year", "mean", "lower", "upper");
            foreach (var (name, arrivals) in series)
            {
                foreach (var (year, mean, lower, upper) in arrivals)
                {
                    csv.Text(name).Number(year).Interval(new(mean, lower, upper), People).EndRow();
                }
            }
        });

    public static void WriteDetail(FitFolder folder, IReadOnlyList<OriginSummary> origins)
    {
        WriteArrivals(folder[FitFolder.RegionArrivals], "region",
            OriginSummary.ByRegion(origins).Select(region => (region.Name, (IReadOnlyList<YearEstimate>)region.Arrivals)));
        string[] stockColumns = ["true_mean", "true_lower", "true_upper", "surveyed_mean", "surveyed_lower", "surveyed_upper", "raw"];
        Write(FitFolder.StockTotals, ["year", .. stockColumns], StockTotals);
        Write(FitFolder.Stocks, ["year", "entry_year", "age", .. stockColumns], Stocks);
        Write(FitFolder.Draws, ["draw", "quantity", "value"], Draws);
        Write(FitFolder.Parameters, ["quantity", "mean", "lower", "upper", "r_hat", "effective_sample_size"], Parameters);
        if (origins.Any(origin => origin.HoldOut.Count > 0))
        {
            Write(FitFolder.HoldOut, ["survey_year", "entry_from", "entry_to", "age_from", "age_to", "observed", "predicted", "standard_error",
                "predictive_error", "residual"], HoldOut);
        }

        void Write(string file, string[] columns, Action<CsvWriter, OriginSummary> rows) => CsvWriter.Write(folder[file], csv =>
        {
            csv.Row(["origin", .. columns]);
            foreach (var origin in origins)
            {
                rows(csv, origin);
            }
        });
    }

    private static CsvWriter Interval(this CsvWriter csv, Interval estimate, string format) =>
        csv.Number(estimate.Mean, format).Number(estimate.Lower, format).Number(estimate.Upper, format);

    private static void StockTotals(CsvWriter csv, OriginSummary summary)
    {
        foreach (var stock in summary.Stocks)
        {
            csv.Text(summary.Origin.Name).Number(stock.Year).Interval(stock.True.Total, People).Interval(stock.Surveyed.Total, People)
                .Number(stock.RawTotal, People).EndRow();
        }
    }

    private static void Stocks(CsvWriter csv, OriginSummary summary)
    {
        foreach (var stock in summary.Stocks)
        {
            var raw = stock.RawCells();
            for (var duration = stock.Durations - 1; duration >= 0; duration--)
            {
                for (var age = StockTable.Youngest(duration); age < StockTable.Ages; age++)
                {
                    var index = StockTable.Index(duration, age);
                    csv.Text(summary.Origin.Name).Number(stock.Year).Number(stock.Year - duration).Number(age)
                        .Interval(stock.True.Cells[index], "F3").Interval(stock.Surveyed.Cells[index], "F3").Number(raw?[index], People).EndRow();
                }
            }
        }
    }

    private static void Draws(CsvWriter csv, OriginSummary summary)
    {
        foreach (var (draw, values) in summary.QuantityDraws.Index())
        {
            foreach (var (name, value) in summary.QuantityNames.Zip(values))
            {
                csv.Text(summary.Origin.Name).Number(draw).Text(name).Number(value, Significant).EndRow();
            }
        }
    }

    private static void Parameters(CsvWriter csv, OriginSummary summary)
    {
        foreach (var (index, name) in summary.QuantityNames.Index())
        {
            Convergence? convergence = index < summary.Convergence.Length ? summary.Convergence[index] : null;
            csv.Text(summary.Origin.Name).Text(name).Interval(summary.Quantity(index), Significant)
                .Number(convergence?.RHat, "F3").Number(convergence?.EffectiveSampleSize, "F0").EndRow();
        }
    }

    private static void HoldOut(CsvWriter csv, OriginSummary summary)
    {
        foreach (var (score, residuals) in summary.HoldOut)
        {
            foreach (var residual in residuals)
            {
                var (entryFrom, entryTo, ageFrom, ageTo) = residual.Cell;
                csv.Text(summary.Origin.Name).Number(score.Year).Number(entryFrom).Number(entryTo).Number(ageFrom).Number(ageTo)
                    .Number(residual.Observed, People).Number(residual.Predicted, People).Number(residual.SurveyError, People)
                    .Number(residual.PredictiveError, People).Number(residual.Standardised, "F3").EndRow();
            }
        }
    }
}
