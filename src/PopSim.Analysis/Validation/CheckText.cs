using PopSim.Engine;

namespace PopSim.Analysis;

/// <summary>A check's parts as a reader sees them, in the report and on the terminal.</summary>
internal static class CheckText
{
    public static string Outcome(this Check check) => check.Verdict switch
    {
        Verdict.Pass => "pass",
        Verdict.Fail => "FAIL",
        Verdict.TooFewPeople => "too few people",
        _ => "not applicable",
    };

    public static string ValueText(this Check check) =>
        check.StandardError is { } error ? $"{check.Figure(check.Value)} ± {Scale.Short(error, check.IsShare, digits: 2)}" : check.Figure(check.Value);

    public static string TargetText(this Check check) => check.Figure(check.Target);

    public static string RangeText(this Check check) =>
        check.Low == check.High ? check.Figure(check.Low) : $"{check.Figure(check.Low)} to {check.Figure(check.High)}";

    private static string Figure(this Check check, double? value) => value is { } number ? Scale.Short(number, check.IsShare, check.IsShare ? 3 : 4) : "";
}
