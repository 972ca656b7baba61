using System.Globalization;

namespace PopSim.Artifacts;

/// <summary>Rounds estimates before they are stored, so that they compress well and do not depend on the last bit of Math.Exp.</summary>
internal static class Digits
{
    /// <summary>The value to so many significant digits.</summary>
    public static double Round(double value, int significant = 5)
    {
        Span<char> text = stackalloc char[32];
        value.TryFormat(text, out var length, string.Create(CultureInfo.InvariantCulture, $"E{significant - 1}"), CultureInfo.InvariantCulture);
        return double.Parse(text[..length], CultureInfo.InvariantCulture);
    }
}
