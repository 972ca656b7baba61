using System.ComponentModel;

namespace PopSim.Engine;

/// <summary>The kinds of <see cref="Measure"/>.</summary>
public enum MeasureType
{
    /// <summary>Rows present on the table's date.</summary>
    Count,

    /// <summary>Occurrences of the event <see cref="Measure.Of"/>.</summary>
    Events,

    /// <summary>Time lived in the cell, in years of 365.25 days.</summary>
    PersonYears,

    /// <summary>The total of the column <see cref="Measure.Of"/> on the table's date.</summary>
    Sum,

    /// <summary>The mean of the column <see cref="Measure.Of"/> on the table's date, over the rows that have a value.</summary>
    Mean,

    /// <summary>The share of the cell that meets <see cref="Measure.Where"/>, or the cell's share across the dimension <see cref="Measure.Of"/>.</summary>
    Share,

    /// <summary>The measure <see cref="Measure.Of"/> divided by the measure <see cref="Measure.Per"/>.</summary>
    Ratio,

    /// <summary>The expected years until the event <see cref="Measure.Of"/>, from its rates by single year of age.</summary>
    LifeExpectancy,

    /// <summary>The sum over single years of age of the rate of the event <see cref="Measure.Of"/>, as in total fertility.</summary>
    TotalRate,
}

/// <summary>One column of a table.</summary>
/// <param name="Type">What it measures.</param>
/// <param name="Of">The event, column, dimension or earlier measure that it is of, as its type requires.</param>
public sealed record Measure(
    [property: Description("What it measures.")] MeasureType Type = MeasureType.Count,
    [property: Description("The event, column, dimension or earlier measure that it is of, as its type requires.")] string? Of = null)
{
    /// <summary>The earlier measure that a ratio divides by.</summary>
    [Description("The earlier measure that a ratio divides by.")]
    public string? Per { get; init; }

    /// <summary>A filter for this measure alone.</summary>
    [Description("A filter for this measure alone.")]
    public Dictionary<string, string[]> Where { get; init; } = [];

    /// <summary>Multiplies the result, as for a rate per 1,000.</summary>
    [Description("Multiplies the result, as for a rate per 1,000.")]
    public double Times { get; init; } = 1;
}
