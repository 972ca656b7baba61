namespace PopSim.Analysis;

/// <summary>The outcome of a <see cref="Check"/>.</summary>
public enum Verdict
{
    /// <summary>The value is within its tolerance.</summary>
    Pass,

    /// <summary>The value is outside its tolerance by more than chance explains.</summary>
    Fail,

    /// <summary>The run has too few people to tell.</summary>
    TooFewPeople,

    /// <summary>The check has no meaning for this spec.</summary>
    NotApplicable,
}

/// <summary>One figure from a run beside what it should be.</summary>
public sealed record Check
{
    internal Check(string group, string name, string source, bool fitted) => (Group, Name, Source, Fitted) = (group, name, source, fitted);

    /// <summary>The subject that it belongs to.</summary>
    public string Group { get; }

    /// <summary>What is checked.</summary>
    public string Name { get; internal init; }

    /// <summary>Where the target comes from.</summary>
    public string Source { get; }

    /// <summary>Whether the model was fitted or tuned to the target. If so, a pass shows calibration and is no independent evidence.</summary>
    public bool Fitted { get; }

    /// <summary>The outcome.</summary>
    public Verdict Verdict { get; internal init; } = Verdict.NotApplicable;

    /// <summary>The run's figure, or null if there is none.</summary>
    public double? Value { get; internal init; }

    /// <summary>The figure's Monte Carlo standard error.</summary>
    public double? StandardError { get; internal init; }

    /// <summary>What the figure should be.</summary>
    public double? Target { get; internal init; }

    /// <summary>The lowest value that passes.</summary>
    public double? Low { get; internal init; }

    /// <summary>The highest value that passes.</summary>
    public double? High { get; internal init; }

    /// <summary>Half the width of the range that passes.</summary>
    public double? Tolerance => (High - Low) / 2;

    /// <summary>Why the check could not be made, or what else a reader should know. It may be empty.</summary>
    public string Note { get; internal init; } = "";

    /// <summary>Whether its figures read best as percentages.</summary>
    internal bool IsShare { get; init; }
}
