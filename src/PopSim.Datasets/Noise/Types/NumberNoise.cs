using System.ComponentModel;
using System.Globalization;
using PopSim.Engine;

namespace PopSim.Datasets;

internal sealed record WriteWrongDigitsNoise() : TokenNoise("write_wrong_digits")
{
    public override string? Apply(NoiseCell cell, ref Draws draws) => Miswrite(cell.Text, [TokenProbability], ref draws);

    /// <summary>Changes each digit to another with the probability of its position. The last probability serves all later positions.</summary>
    public static string Miswrite(string text, scoped ReadOnlySpan<double> probabilities, ref Draws draws)
    {
        char[]? changed = null;
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsAsciiDigit(text[i]) && draws.Chance(probabilities[Math.Min(i, probabilities.Length - 1)]))
            {
                changed ??= text.ToCharArray();
                changed[i] = (char)('0' + ((text[i] - '0' + 1 + draws.Below(9)) % 10));
            }
        }

        return changed is null ? text : new string(changed);
    }
}

internal sealed record WriteWrongZipcodeDigitsNoise() : NoiseType("write_wrong_zipcode_digits")
{
    public const int Digits = 5;

    [Description("The probability that each of the five digits of a selected ZIP code is wrong.")]
    [Probability]
    public double[] DigitProbabilities { get; init; } = [0.04, 0.04, 0.20, 0.36, 0.36];

    public override string? Apply(NoiseCell cell, ref Draws draws) => WriteWrongDigitsNoise.Miswrite(cell.Text, DigitProbabilities, ref draws);
}

internal sealed record MisreportAgeNoise() : NoiseType("misreport_age")
{
    [Description("The errors in years, with their probabilities. A list gives each the same probability.")]
    public AgeDifferences PossibleAgeDifferences { get; init; } = new([-2, -1, 1, 2], [0.1, 0.4, 0.4, 0.1]);

    public override string? Apply(NoiseCell cell, ref Draws draws)
    {
        if (!int.TryParse(cell.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var age))
        {
            return cell.Text;
        }

        // A negative age is mirrored, which can land on the true one.
        var reported = Math.Abs((long)age + PossibleAgeDifferences.Years[draws.Pick(PossibleAgeDifferences.Probabilities)]);
        return (reported == age ? reported - 1 : reported).ToString(CultureInfo.InvariantCulture);
    }
}

/// <summary>Errors in an age, none of them zero, with probabilities that sum to 1.</summary>
internal sealed record AgeDifferences(int[] Years, double[] Probabilities);
