namespace PopSim.Datasets;

/// <summary>The keys that a finger can hit in place of each key.</summary>
internal sealed class Keyboard
{
    private readonly Dictionary<char, string> neighbours = [];

    /// <summary>Reads left-aligned rows of keys. A space is a gap, and an empty row parts two pads. Capitals mirror the small letters.</summary>
    public Keyboard(IReadOnlyList<string> rows)
    {
        for (var row = 0; row < rows.Count; row++)
        {
            for (var column = 0; column < rows[row].Length; column++)
            {
                var key = char.ToLowerInvariant(rows[row][column]);
                var around = rows.Take(Math.Max(row - 1, 0)..(row + 2)).SelectMany(keys => keys.Take(Math.Max(column - 1, 0)..(column + 2)));
                var others = string.Concat(around).ToLowerInvariant().Where(other => other != key && other != ' ');
                if (key != ' ')
                {
                    var all = string.Concat(Neighbours(key).Union(others));
                    neighbours[char.ToUpperInvariant(key)] = all.ToUpperInvariant();
                    neighbours[key] = all;
                }
            }
        }
    }

    /// <summary>The keys beside, above, below and diagonal to a key; none when it is not on the keyboard.</summary>
    public string Neighbours(char key) => neighbours.GetValueOrDefault(key, "");
}
