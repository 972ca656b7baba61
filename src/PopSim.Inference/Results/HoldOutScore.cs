namespace PopSim.Inference;

/// <summary>How well the model predicted a survey that it was not shown. A figure is null where too few cells give it.</summary>
public sealed record HoldOutScore
{
    /// <summary>The survey's year.</summary>
    public int Year { get; init; }

    /// <summary>The number of cells or bands scored.</summary>
    public int Cells { get; init; }

    /// <summary>The mean of the residuals, each over the survey's own standard error.</summary>
    public double? ResidualMean { get; init; }

    /// <summary>Their standard deviation, which is 1 for a model that knows every cell's true mean.</summary>
    public double? ResidualDeviation { get; init; }

    /// <summary>The root mean square of the residuals over the full predictive error, the model's included. It is 1 if that is calibrated.</summary>
    public double? PredictiveDeviation { get; init; }

    /// <summary>The share of all possible cells that had no respondents.</summary>
    public double? EmptyShare { get; init; }

    /// <summary>The share that the model expected to have none.</summary>
    public double? PredictedEmptyShare { get; init; }
}
