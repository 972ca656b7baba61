using System.ComponentModel;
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
    private const int Digits = 5;

    [Description("The probability that each of the five digits of a selected ZIP code is wrong.")]
    [Probability]
    public double[] DigitProbabilities { get; init; } = [0.04, 0.04, 0.20, 0.36, 0.36];

    public override string? Apply(NoiseCell cell, ref Draws draws) => WriteWrongDigitsNoise.Miswrite(cell.Text, DigitProbabilities, ref draws);

    internal override NoiseType Configure(YamlValue parameters, BindingSite site)
    {
        const string Key = "digit_probabilities";
        if ((parameters as YamlMap)?[Key] is { } given and not YamlList { Items.Count: Digits })
        {
            site.Key(Key).Refuse(given, $"a list of exactly {Digits} probabilities, one for each digit");
        }

        return base.Configure(parameters, site);
    }
}
