namespace PopSim.Artifacts;

internal delegate bool ProfileFilter(in Profile person);

/// <summary>The form of a regression, which the builder fits and the simulation evaluates.</summary>
/// <param name="Name">Names it in the artifact.</param>
/// <param name="Outcome">What it predicts. Null for a log-linear model of a score.</param>
/// <param name="Terms">Its predictors.</param>
internal sealed record ModelForm(string Name, Factor? Outcome, params Factor[] Terms)
{
    /// <summary>The survey records that it is fitted to.</summary>
    public ProfileFilter Covers { get; init; } = (in _) => true;

    /// <summary>Each level gets a regression of its own.</summary>
    public Factor Strata { get; init; } = Factors.Everyone;

    /// <summary>
    /// Further predictors that only some files have. They are estimated from those files, then held while <see cref="Terms"/> are
    /// fitted again to all records.
    /// </summary>
    public Factor[] DetailTerms { get; init; } = [];

    /// <summary>The intercept, the terms and the detail terms.</summary>
    public Factor[] AllTerms => [new("intercept", [""], (in _) => 0, Reference: -1), .. Terms, .. DetailTerms];

    /// <summary>The name of each linear predictor.</summary>
    public IReadOnlyList<string> Equations => Outcome is null ? ["log score"] : [.. Outcome.Levels.Skip(1)];
}
