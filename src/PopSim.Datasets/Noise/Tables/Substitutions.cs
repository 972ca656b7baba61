using System.Text;
using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>Groups of characters (tokens), and what each can be mistaken for.</summary>
internal sealed class Substitutions
{
    private readonly Dictionary<char, (string Token, string[] Mistakes)[]> byFirstCharacter;

    /// <summary>Takes rows of a token and its mistakes. Tokens are case-sensitive, and rows of the same token add up.</summary>
    public Substitutions(IEnumerable<string[]> rows) => byFirstCharacter = rows.GroupBy(row => row[0])
        .Select(same => (Token: same.Key, Mistakes: same.SelectMany(row => row).Except([same.Key]).ToArray()))
        .Where(entry => entry.Mistakes.Length > 0)
        .OrderByDescending(entry => entry.Token.Length)
        .GroupBy(entry => entry.Token[0])
        .ToDictionary(entries => entries.Key, entries => entries.ToArray());

    /// <summary>Corrupts tokens from left to right, the longest first, skipping any that overlaps one already corrupted.</summary>
    public string Corrupt(string text, double tokenProbability, ref Draws draws)
    {
        StringBuilder? corrupted = null;
        var copied = 0;
        for (var i = 0; i < text.Length; i = Math.Max(i + 1, copied))
        {
            foreach (var (token, mistakes) in byFirstCharacter.TryGetValue(text[i], out var candidates) ? candidates : [])
            {
                if (text.AsSpan(i).StartsWith(token) && draws.Chance(tokenProbability))
                {
                    corrupted ??= new StringBuilder();
                    corrupted.Append(text, copied, i - copied).Append(mistakes[draws.Below(mistakes.Length)]);
                    copied = i + token.Length;
                    break;
                }
            }
        }

        return corrupted?.Append(text, copied, text.Length - copied).ToString() ?? text;
    }
}
