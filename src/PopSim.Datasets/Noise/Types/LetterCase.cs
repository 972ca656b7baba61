namespace PopSim.Datasets;

/// <summary>Keeps noise from showing in the letter case.</summary>
internal static class LetterCase
{
    /// <summary>Writes a replacement in lower case, in capitals, or with a capital first, as the original is.</summary>
    public static string Match(string replacement, ReadOnlySpan<char> original)
    {
        var (upper, lower) = (0, 0);
        foreach (var character in original)
        {
            upper += char.IsUpper(character) ? 1 : 0;
            lower += char.IsLower(character) ? 1 : 0;
        }

        return (upper, lower) switch
        {
            (0, 0) => replacement,
            (0, _) => replacement.ToLowerInvariant(),
            ( > 1, 0) => replacement.ToUpperInvariant(),
            _ => replacement.Length == 0 || char.IsUpper(replacement[0]) ? replacement : char.ToUpperInvariant(replacement[0]) + replacement[1..],
        };
    }
}
