using System.Text;
using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Makes up business names by a random walk over frequent pairs of words. A drawn surname stands in for each rare word.</summary>
internal sealed class BusinessNames
{
    /// <summary>The word before a name's first and after its last.</summary>
    public const string Edge = "<edge>";

    public const string AnySurname = "<surname>";

    private const int MostWords = 6;
    private const int MostWalks = 50;

    /// <summary>A name of fewer words, all of them frequent, would be shared by many firms.</summary>
    private const int LeastWordsWithoutSurname = 4;

    private readonly Dictionary<string, (string[] Words, AliasTable Table)> followers = [];
    private readonly NameSampler surnames;

    private BusinessNames(Artifact artifact)
    {
        surnames = NameSampler.Of(artifact);
        var table = artifact.Table("business_words");
        string[] words = table.Strings("word"), next = table.Strings("next");
        var weights = table.Doubles("weight");
        for (int start = 0, end = 1; end <= words.Length; end++)
        {
            if (end == words.Length || words[end] != words[start])
            {
                followers[words[start]] = (next[start..end], new AliasTable(weights.AsSpan(start..end)));
                start = end;
            }
        }
    }

    public static BusinessNames Of(Artifact artifact) => artifact.Derived(source => new BusinessNames(source));

    public string Generate(ref Draws draws)
    {
        var name = new StringBuilder();
        for (var walk = 0; walk < MostWalks; walk++)
        {
            if (TryWalk(name.Clear(), ref draws))
            {
                return name.ToString();
            }
        }

        return $"{Surname(ref draws)} Company";
    }

    private bool TryWalk(StringBuilder name, ref Draws draws)
    {
        var (word, surnameCount) = (Edge, 0);
        for (var length = 0; length <= MostWords && followers.TryGetValue(word, out var options); length++)
        {
            word = options.Words[options.Table.Pick(ref draws)];
            if (word == Edge)
            {
                // A name needs a word of trade or legal form, and must not be a string of surnames.
                return length > surnameCount && surnameCount <= 2 && (surnameCount > 0 || length >= LeastWordsWithoutSurname);
            }

            surnameCount += word == AnySurname ? 1 : 0;
            name.Append(length > 0 ? " " : "").Append(word == AnySurname ? Surname(ref draws) : word);
        }

        return false;
    }

    // Every surname is equally likely, since these stand for rare words.
    private string Surname(ref Draws draws) => surnames.LastNames[draws.Below(surnames.LastNames.Length)];
}
