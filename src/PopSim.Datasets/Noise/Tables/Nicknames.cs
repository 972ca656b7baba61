using System.Runtime.CompilerServices;
using System.Text;

namespace PopSim.Datasets;

/// <summary>The nicknames of first names, found in any letter case.</summary>
internal sealed class Nicknames
{
    private const int LongestName = 128;

    private readonly Dictionary<string, string[]> byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string[]>.AlternateLookup<ReadOnlySpan<char>> bySpan;
    private readonly ConditionalWeakTable<Lexicon, bool[]> byLexicon = [];

    /// <summary>Takes rows of a name and its nicknames. Rows of the same name add up.</summary>
    public Nicknames(IEnumerable<string[]> rows)
    {
        foreach (var row in rows)
        {
            string[] nicknames = [.. (Of(row[0]) ?? []).Union(row.Except([row[0]], byName.Comparer), byName.Comparer)];
            if (nicknames.Length > 0)
            {
                byName[row[0]] = nicknames;
            }
        }

        bySpan = byName.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    public int Count => byName.Count;

    public string[]? Of(string name) => byName.GetValueOrDefault(name);

    /// <summary>For each name of a list, whether it has a nickname. Every shard and year asks, so the answer is kept.</summary>
    public bool[] Among(Lexicon names) => byLexicon.GetValue(names, _ =>
    {
        var found = new bool[names.Count];
        for (var i = 0; i < found.Length; i++)
        {
            found[i] = Has(names[i]);
        }

        return found;
    });

    public bool Has(ReadOnlySpan<byte> name)
    {
        Span<char> characters = stackalloc char[LongestName];
        return Encoding.UTF8.TryGetChars(name, characters, out var length) && bySpan.ContainsKey(characters[..length]);
    }
}
