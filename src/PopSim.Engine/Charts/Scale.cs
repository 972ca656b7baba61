using System.Globalization;

namespace PopSim.Engine;

/// <summary>Maps values to positions along one axis of a chart, and chooses round ticks.</summary>
internal sealed class Scale
{
    private readonly double low;
    private readonly double high;
    private readonly double step;
    private readonly double from;
    private readonly double to;

    /// <param name="values">What must fit. NaN and infinities are ignored.</param>
    /// <param name="from">The position of the lowest value.</param>
    /// <param name="to">The position of the highest.</param>
    /// <param name="roundEnds">Whether to widen the axis to the next ticks.</param>
    public Scale(IEnumerable<double> values, double from, double to, bool roundEnds)
    {
        var finite = values.Where(double.IsFinite).DefaultIfEmpty().ToList();
        (low, high, this.from, this.to) = (finite.Min(), finite.Max(), from, to);
        if (high - low <= Math.Abs(high) * 1e-9)
        {
            var margin = !roundEnds || high == 0 ? 1 : Math.Abs(high) / 10;
            (low, high) = (low == 0 ? 0 : low - margin, high + margin);
        }

        var rough = (high - low) / 5;
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        step = power * (rough / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
        if (roundEnds)
        {
            (low, high) = (Math.Floor(low / step) * step, Math.Ceiling(high / step) * step);
        }
        else if (finite.TrueForAll(double.IsInteger))
        {
            step = Math.Max(step, 1);
        }
    }

    public IEnumerable<double> Ticks
    {
        get
        {
            for (var n = Math.Ceiling((low / step) - 1e-9); n <= (high / step) + 1e-9; n++)
            {
                yield return (n * step) + 0.0;
            }
        }
    }

    public double this[double value] => from + ((value - low) / (high - low) * (to - from));

    /// <summary>A number in few characters, such as 1.25M, 40k or 12.5%.</summary>
    public static string Short(double value, bool percent, int digits = 5)
    {
        var (scaled, suffix) = percent ? (value * 100, "%") : Math.Abs(value) switch
        {
            >= 1e9 => (value / 1e9, "B"),
            >= 1e6 => (value / 1e6, "M"),
            >= 1e4 => (value / 1e3, "k"),
            _ => (value, ""),
        };
        var rounded = double.IsFinite(scaled)
            ? double.Parse(scaled.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) : 0;
        var text = rounded.ToString(rounded == 0 || Math.Abs(rounded) is >= 1e-5 and < 1e6 ? "#,0.##########" : "0.##E+0", CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? text + suffix : "";
    }
}
