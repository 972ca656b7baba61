using System.ComponentModel;
using PopSim.Engine;

namespace PopSim.Inference;

/// <summary>How each draw's arrivals continue past the last survey: they return towards that draw's recent level, with yearly shocks.</summary>
public sealed record MigrationForecastSettings
{
    /// <summary>The last year of the totals. A simulation carries it forward.</summary>
    [Description("The last year of the totals. A simulation carries it forward."), Between(1950, 2200)]
    public int Until { get; init; } = 2060;

    /// <summary>Arrivals return towards their mean over this many years, up to the last survey.</summary>
    [Description("Arrivals return towards their mean over this many years, up to the last survey."), Between(1, 100)]
    public int LevelYears { get; init; } = 5;

    /// <summary>The share of a departure from that level that is left a year later. 1 is a random walk.</summary>
    [Description("The share of a departure from that level that is left a year later. 1 is a random walk."), Probability]
    public double Persistence { get; init; } = 0.8;

    /// <summary>The size of yearly shocks relative to the fitted random walk's. 0 leaves only the uncertainty of the fit.</summary>
    [Description("The size of yearly shocks relative to the fitted random walk's. 0 leaves only the uncertainty of the fit."), Between(0, 3)]
    public double Volatility { get; init; } = 1;

    /// <summary>The correlation between the shocks of different origins.</summary>
    [Description("The correlation between the shocks of different origins."), Probability]
    public double Correlation { get; init; } = 0.5;

    /// <summary>People a year to add to the emigrants, since surveys of the foreign-born say nothing of the US-born.</summary>
    [Description("People a year to add to the emigrants, since surveys of the foreign-born say nothing of the US-born."), Between(0, 1e8)]
    public double UsBornEmigrants { get; init; }

    /// <summary>How many draws the branches file runs.</summary>
    [Description("How many draws the branches file runs."), Between(1, 20_000)]
    public int Branches { get; init; } = 20;
}
