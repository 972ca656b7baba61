using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Reads the categories that PopSim knows, as people write them.</summary>
internal static class CategoryCells
{
    /// <summary>The reader of a category's codes, or null if PopSim does not know the category.</summary>
    public static Func<DelimitedFile, int, int>? ReaderOf(string category) => category switch
    {
        "sex" => (file, column) => (int)Sex(file, column),
        "race" or "partner_race" => (file, column) => (int)Race(file, column),
        "state" or "origin_state" or "destination_state" => (file, column) => (int)State(file, column),
        "relationship" => (file, column) => (int)Relationship(file, column),
        "marital_status" => (file, column) => (int)Labelled<MaritalStatus>(file, column),
        "housing_type" => (file, column) => (int)Labelled<HousingType>(file, column),
        "born_in_us" or "previously_married" or "employed" or "has_partner" or "is_reference_person" => Flag,
        _ => null,
    };

    public static Relationship Relationship(DelimitedFile file, int column) =>
        ConceptModelTables.Relationships.TryGetValue(file.Text(column), out var theirs) ? theirs : Labelled<Relationship>(file, column);

    /// <summary>A word, an initial, or the Census Bureau's 1 and 2.</summary>
    private static Sex Sex(DelimitedFile file, int column) =>
        (file.TryLong(column, out _) ? file.SexByCode(column) : file.SexOrBoth(column))
        ?? throw file.Error(column, "is not one sex. Use Male and Female, or 1 and 2, and remove any rows of totals.");

    private static Race Race(DelimitedFile file, int column) =>
        file.Span(column).Equals("Hispanic", StringComparison.OrdinalIgnoreCase) ? Artifacts.Race.Latino : Labelled<Race>(file, column);

    private static State State(DelimitedFile file, int column) =>
        (file.TryLong(column, out var fips) ? UnitColumns.StateOf((int)Math.Clamp(fips, -1, 100)) : States.Find(file.Text(column)))
        ?? throw file.Error(column, "is not one of the 50 states or DC. Use a name, a postal code or a FIPS code.");

    private static int Flag(DelimitedFile file, int column) => file.Text(column).ToUpperInvariant() switch
    {
        "TRUE" or "YES" => 1,
        "FALSE" or "NO" => 0,
        _ => file.TryLong(column, out var number) && number is 0 or 1 ? (int)number : throw file.Error(column, "is not a yes or a no. Use 1 and 0."),
    };

    private static T Labelled<T>(DelimitedFile file, int column)
        where T : struct, Enum
    {
        var (text, labels, values) = (file.Text(column), Labels.Of<T>(), Enum.GetValues<T>());
        for (var i = 0; i < values.Length; i++)
        {
            if (text.Equals(labels[i], StringComparison.OrdinalIgnoreCase)
                || text.Replace(" ", "").Replace("-", "").Equals(values[i].ToString(), StringComparison.OrdinalIgnoreCase))
            {
                return values[i];
            }
        }

        throw file.Error(column, $"is unknown. {Suggestion.For(text, labels)}");
    }
}
