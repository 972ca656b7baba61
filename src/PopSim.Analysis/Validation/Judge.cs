using PopSim.Engine;

namespace PopSim.Analysis;

/// <summary>The rules that turn a figure and its standard error into a verdict.</summary>
internal static class Judge
{
    /// <summary>Standard errors that a figure may stray from its input. A right model then fails about one check in 6,000.</summary>
    private const double ChanceAllowed = 4;

    /// <summary>Standard errors beyond an outside target's range at which a miss is no longer put down to chance.</summary>
    private const double ClearMiss = 3;

    private const double FewestTrials = 100;

    public static Check Skip(this Check check, string reason) => check with { Verdict = Verdict.NotApplicable, Note = reason };

    /// <summary>A count of faults, which must be zero.</summary>
    public static Check None(this Check check, double faults, string note) =>
        check with { Value = faults, Target = 0, Low = 0, High = 0, Verdict = faults == 0 ? Verdict.Pass : Verdict.Fail, Note = faults == 0 ? "" : note };

    public static Check Within(this Check check, Estimate value, double target, double tolerance) =>
        check.Between(value, target, target - tolerance, target + tolerance);

    /// <summary>An outside target with a fixed range. Chance never widens the range: a run too small to tell says so.</summary>
    public static Check Between(this Check check, Estimate value, double target, double low, double high)
    {
        if (double.IsNaN(target))
        {
            return check.Skip("The artifact has no such target.");
        }

        var (error, miss) = (value.StandardError, Math.Max(low - value.Value, value.Value - high));
        var verdict = !(error > 0) ? Verdict.TooFewPeople
            : miss > ClearMiss * error ? Verdict.Fail
            : miss <= 0 && error <= (high - low) / 4 ? Verdict.Pass
            : Verdict.TooFewPeople;
        return check.Measured(value.Value, error, target, low, high, verdict);
    }

    /// <summary>A figure that should equal its input but for chance and a small allowance for the method.</summary>
    /// <param name="check">The check.</param>
    /// <param name="value">The figure.</param>
    /// <param name="target">What the input implies.</param>
    /// <param name="allowance">What the method may add.</param>
    /// <param name="trials">The events or people behind the figure.</param>
    /// <param name="leastError">The error that theory gives, which stands in where a rare event left the estimated one too small.</param>
    public static Check Matches(this Check check, Estimate value, double target, double allowance, double trials, double leastError = 0)
    {
        var error = Math.Max(value.StandardError, leastError);
        var tolerance = allowance + (ChanceAllowed * error);
        var verdict = !(trials >= FewestTrials) || double.IsNaN(error)
            ? Verdict.TooFewPeople : Math.Abs(value.Value - target) <= tolerance ? Verdict.Pass : Verdict.Fail;
        return check.Measured(value.Value, error, target, target - tolerance, target + tolerance, verdict);
    }

    /// <summary>A distribution, judged by the class that uses most of its tolerance.</summary>
    public static Check Matches(this Check check, Profile profile, Func<double, double> allowance) => Worst(check, profile, (one, cell) =>
        one.Matches(cell.Observed, cell.Expected, allowance(cell.Expected), cell.Trials,
            Math.Sqrt(Math.Max(cell.Expected * (1 - cell.Expected), 1 / cell.Trials) / cell.Trials)));

    public static Check Worst(this Check check, Profile profile, Func<Check, ProfileCell, Check> judge)
    {
        var judged = profile.Cells.Select(cell => (cell.Label, Check: judge(check, cell))).ToList();
        var (label, worst) =
            judged.MaxBy(one => (one.Check.Verdict == Verdict.Fail, Math.Abs((one.Check.Value - one.Check.Target) / one.Check.Tolerance ?? 0)));
        var isUnsure = worst.Verdict == Verdict.Pass && judged.Exists(one => one.Check.Verdict == Verdict.TooFewPeople && one.Check.StandardError != 0);
        return worst with
        {
            IsShare = true,
            Verdict = isUnsure ? Verdict.TooFewPeople : worst.Verdict,
            Note = $"The furthest of {judged.Count} classes: {label}."
        };
    }

    private static Check Measured(this Check check, double value, double error, double target, double low, double high, Verdict verdict) => check with
    {
        Value = Finite(value),
        StandardError = Finite(error),
        Target = Finite(target),
        Low = Finite(low),
        High = Finite(high),
        Verdict = verdict,
    };

    private static double? Finite(double value) => double.IsFinite(value) ? TableCsv.Round(value, 6) : null;
}
