using System.ComponentModel;
using System.Text;
using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>Noise that works through a selected cell piece by piece, and so may leave it as it was.</summary>
internal abstract record TokenNoise : NoiseType
{
    protected TokenNoise(string name)
        : base(name)
    {
    }

    [Description("The probability that each character, or group of characters, of a selected cell is corrupted.")]
    [Probability]
    public double TokenProbability { get; init; } = 0.1;
}

internal sealed record MakePhoneticErrorsNoise() : TokenNoise("make_phonetic_errors")
{
    public override string? Apply(NoiseCell cell, ref Draws draws) => cell.Tables.Phonetic.Corrupt(cell.Text, TokenProbability, ref draws);
}

internal sealed record MakeOcrErrorsNoise() : TokenNoise("make_ocr_errors")
{
    public override string? Apply(NoiseCell cell, ref Draws draws) => cell.Tables.Ocr.Corrupt(cell.Text, TokenProbability, ref draws);
}

internal sealed record MakeTyposNoise() : TokenNoise("make_typos")
{
    [Description("The probability that a wrong key is typed before the right one, and not in its place.")]
    [Probability]
    public double InsertionProbability { get; init; } = 0.1;

    public override string? Apply(NoiseCell cell, ref Draws draws)
    {
        var (text, keyboard) = (cell.Text, cell.Tables.Keyboard);
        StringBuilder? typed = null;
        for (var i = 0; i < text.Length; i++)
        {
            if (draws.Chance(TokenProbability) && keyboard.Neighbours(text[i]) is { Length: > 0 } neighbours)
            {
                typed ??= new StringBuilder().Append(text, 0, i);
                typed.Append(neighbours[draws.Below(neighbours.Length)]);
                if (!draws.Chance(InsertionProbability))
                {
                    continue;
                }
            }

            typed?.Append(text[i]);
        }

        return typed?.ToString() ?? text;
    }
}
