using System.Globalization;

namespace PopSim.Engine;

/// <summary>
/// A figure from a run, with its Monte Carlo standard error. Arithmetic carries the error along and allows for correlation,
/// so the difference of two figures from one run, or from two scenarios with one seed, has its paired standard error.
/// </summary>
public sealed class Estimate
{
    /// <summary>Standard errors on each side of a 95% interval.</summary>
    internal const double Z95 = 1.96;

    // Each random group's share of the error. Their squares sum to the variance. Empty for an exact number.
    private readonly double[] deviations;

    internal Estimate(double value, double[] deviations) => (Value, this.deviations) = (value, deviations);

    /// <summary>The figure. NaN when there was nothing to measure.</summary>
    public double Value { get; }

    /// <summary>How much the figure varies from seed to seed, as a standard deviation.</summary>
    public double StandardError
    {
        get
        {
            var variance = 0.0;
            foreach (var deviation in deviations)
            {
                variance += deviation * deviation;
            }

            return double.IsNaN(Value) ? double.NaN : Math.Sqrt(variance);
        }
    }

    /// <summary>The lower end of the 95% interval.</summary>
    public double Low => Value - (Z95 * StandardError);

    /// <summary>The upper end of the 95% interval.</summary>
    public double High => Value + (Z95 * StandardError);

    internal static Estimate Blank { get; } = double.NaN;

    /// <summary>A number with no error.</summary>
    public static implicit operator Estimate(double exact) => new(exact, []);

    /// <summary>The sum.</summary>
    public static Estimate operator +(Estimate left, Estimate right) => Combine(left.Value + right.Value, left, 1, right, 1);

    /// <summary>The difference.</summary>
    public static Estimate operator -(Estimate left, Estimate right) => Combine(left.Value - right.Value, left, 1, right, -1);

    /// <summary>The product.</summary>
    public static Estimate operator *(Estimate left, Estimate right) => Combine(left.Value * right.Value, left, right.Value, right, left.Value);

    /// <summary>The quotient, which is NaN when the divisor is zero.</summary>
    public static Estimate operator /(Estimate left, Estimate right) =>
        right.Value == 0 ? Blank : Combine(left.Value / right.Value, left, 1 / right.Value, right, -left.Value / (right.Value * right.Value));

    /// <summary>The value and its standard error.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Value:G6} ± {StandardError:G2}");

    internal static Estimate Sum(IEnumerable<Estimate> terms) => terms.Aggregate((Estimate)0, (sum, term) => sum + term);

    /// <summary>A function of this figure, given its value and slope here.</summary>
    internal Estimate Through(double value, double slope) => Combine(value, this, slope, 0, 0);

    private static Estimate Combine(double value, Estimate left, double leftSlope, Estimate right, double rightSlope)
    {
        var (a, b) = (left.deviations, right.deviations);

        // Runs that were cut into different groups cannot be paired, so their errors are taken as independent.
        var shift = a.Length == b.Length ? 0 : a.Length;
        var deviations = new double[Math.Max(a.Length, shift + b.Length)];
        for (var i = 0; i < a.Length; i++)
        {
            deviations[i] = leftSlope * a[i];
        }

        for (var i = 0; i < b.Length; i++)
        {
            deviations[shift + i] += rightSlope * b[i];
        }

        return new(value, deviations);
    }
}
