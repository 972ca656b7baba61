namespace PopSim.Engine;

/// <summary>A spec's <c>where</c>: rows must have one of the listed values in every listed column.</summary>
internal sealed class Filter
{
    private const int MostColumns = 20;

    private Filter(Classifier[] conditions) => Conditions = conditions;

    public Classifier[] Conditions { get; }

    /// <param name="variables">Finds the columns.</param>
    /// <param name="table">Whose rows are filtered.</param>
    /// <param name="where">The values by column.</param>
    /// <param name="path">The key of the filter's owner, for messages.</param>
    public static Filter Of(Variables variables, Table table, IReadOnlyDictionary<string, string[]> where, string path) => where.Count > MostColumns
        ? throw new InputException($"{path}.where: it names {where.Count} columns, but the limit is {MostColumns}.")
        : new([.. where.Select(
            pair => SpecKey.At($"{path}.where.{YamlScalar.Shorten(pair.Key)}", () => Classifier.Filter(variables.Find(table, pair.Key), pair.Value)))]);

    public bool Holds(int row, Day day)
    {
        foreach (var condition in Conditions)
        {
            if (condition.Of(row, day) < 0)
            {
                return false;
            }
        }

        return true;
    }
}

/// <summary>Puts the key that was being read before the problems found there.</summary>
internal static class SpecKey
{
    public static T At<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            throw new InputException($"{path}: {error.Message}", error);
        }
        catch (MissingNameException error)
        {
            throw new InputException($"{path}: {error.Message}", error);
        }
    }
}
