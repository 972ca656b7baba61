using MathNet.Numerics.Statistics;

namespace PopSim.Inference;

/// <summary>One cell of a held-out survey beside its prediction.</summary>
/// <param name="Cell">The cell or band.</param>
/// <param name="Observed">The survey's count.</param>
/// <param name="Predicted">The posterior mean of that count.</param>
/// <param name="SurveyError">The survey's own standard error.</param>
/// <param name="PredictiveError">That error together with the model's.</param>
internal readonly record struct Residual(Cell Cell, double Observed, double Predicted, double SurveyError, double PredictiveError)
{
    public double Standardised => (Observed - Predicted) / SurveyError;
}

/// <summary>The cross-validation of one survey that the fit did not see.</summary>
internal sealed record HeldOutSurvey(HoldOutScore Score, IReadOnlyList<Residual> Residuals)
{
    /// <summary>In a sparser cell one respondent is a residual of more than 3, and a few such would decide the standard deviation.</summary>
    private const double FewestExpectedRespondents = 0.1;

    public static HeldOutSurvey Of(StockSummary stock, double designEffect, double misfit)
    {
        var (weights, raw, cells) = (stock.Survey.Weights, stock.RawCells(), stock.Surveyed.Cells);
        var singles = new List<Residual>();
        for (var duration = 0; raw is not null && duration < stock.Durations; duration++)
        {
            for (int age = StockTable.Youngest(duration), entry = stock.Year - duration; age < StockTable.Ages; age++)
            {
                var index = StockTable.Index(duration, age);
                singles.Add(Tally(new(entry, entry, age, age), raw[index], cells, index));
            }
        }

        List<Residual> residuals = [.. singles.Where(cell => cell.Predicted >= FewestExpectedRespondents * weights.Mean),
            .. stock.Survey.Bands.Select(Band)];
        var standardised = residuals.Select(residual => residual.Standardised).Where(double.IsFinite).ToList();
        var predictive = residuals.Select(residual => (residual.Observed - residual.Predicted) / residual.PredictiveError).Where(double.IsFinite).ToList();
        var score = new HoldOutScore
        {
            Year = stock.Year,
            Cells = residuals.Count,
            ResidualMean = standardised.Count > 0 ? standardised.Average() : null,
            ResidualDeviation = standardised.Count > 1 ? standardised.StandardDeviation() : null,
            PredictiveDeviation = predictive.Count > 0 ? predictive.RootMeanSquare() : null,
            EmptyShare = singles.Average(cell => (double?)(cell.Observed == 0 ? 1 : 0)),
            PredictedEmptyShare = singles.Average(cell => (double?)Math.Exp(-cell.Predicted / weights.Mean)),
        };
        return new(score, residuals);

        Residual Tally(Cell cell, double observed, Moments expected, int index)
        {
            var variance = weights.VariancePerPerson * expected.Mean(index);
            return new(cell, observed, expected.Mean(index), Math.Sqrt(variance), Math.Sqrt((variance * designEffect) + expected.Variance(index)));
        }

        Residual Band(Observation band, int index) => band.StandardError is { } error
            ? new(band.Cell, band.Population, stock.Bands.Mean(index), error,
                Math.Sqrt((error * error) + Math.Pow(misfit * stock.Bands.Mean(index), 2) + stock.Bands.Variance(index)))
            : Tally(band.Cell, band.Population, stock.Bands, index);
    }
}
