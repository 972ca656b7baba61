using NUnit.Framework.Constraints;

namespace PopSim.Testing;

/// <summary>Constraints whose tolerance comes from the standard error.</summary>
internal static class Statistically
{
    /// <summary>Four standard errors: a right rate fails about once in 16,000 seeds.</summary>
    public const double Z = 4;

    /// <summary>A Poisson count with this mean.</summary>
    public static Constraint Count(double expected) => Near(expected, Math.Sqrt(expected));

    /// <summary>A share of independent trials with this probability.</summary>
    public static Constraint Share(double probability, double trials) =>
        Near(probability, Math.Sqrt(probability * (1 - probability) / trials));

    public static Constraint Near(double expected, double standardError) =>
        Is.InRange(expected - (Z * standardError), expected + (Z * standardError));
}
