namespace PopSim.Engine;

/// <summary>One line or set of points in a <see cref="Chart"/>. A value of NaN leaves a gap.</summary>
/// <param name="Name">Its name in the legend.</param>
/// <param name="X">The position of each value.</param>
/// <param name="Y">The values.</param>
public sealed record Series(string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y)
{
    /// <summary>The lower edge of a band around the values, or null for no band.</summary>
    public IReadOnlyList<double>? Low { get; init; }

    /// <summary>The upper edge of the band.</summary>
    public IReadOnlyList<double>? High { get; init; }

    /// <summary>Whether to draw markers in place of a line, as for observations beside a model.</summary>
    public bool Points { get; init; }
}

/// <summary>How a <see cref="Chart"/> labels its axes.</summary>
public sealed record ChartOptions
{
    /// <summary>What the horizontal axis measures.</summary>
    public string XLabel { get; init; } = "";

    /// <summary>Whether values are shares, to be shown as percentages.</summary>
    public bool Percent { get; init; }

    /// <summary>Whether the axis of values must include zero.</summary>
    public bool FromZero { get; init; }

    /// <summary>A range of values to mark with two rules, such as a tolerance.</summary>
    public (double Low, double High)? Range { get; init; }
}
