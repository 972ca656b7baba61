using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>
/// Reads a table's columns as lookup axes. Real-number columns are values; <c>x_start</c> with <c>x_end</c> is a band;
/// any other whole-number or text column is a category.
/// </summary>
internal static class TableAxes
{
    public const string StartSuffix = "_start";
    public const string EndSuffix = "_end";

    /// <summary>The labels of a category that PopSim knows, or null.</summary>
    public static IReadOnlyList<string>? KnownLabels(string column) => column switch
    {
        "sex" => Labels.Of<Sex>(),
        "race" or "partner_race" => Labels.Of<Race>(),
        "state" or "origin_state" or "destination_state" => Labels.Of<State>(),
        "relationship" => Labels.Of<Relationship>(),
        "marital_status" => Labels.Of<MaritalStatus>(),
        "housing_type" => Labels.Of<HousingType>(),
        _ => null,
    };

    /// <summary>The lookup of one value column. <paramref name="shownName"/> names it in messages.</summary>
    public static LookupTable ToLookup(ArtifactTable table, string valueColumn, string shownName)
    {
        var axes = new List<Axis>();
        foreach (var (column, values) in table.Columns)
        {
            if (column == valueColumn || values is double[] || BandOf(table, column, EndSuffix, StartSuffix) is not null)
            {
                continue;
            }

            if (BandOf(table, column, StartSuffix, EndSuffix) is { } band)
            {
                axes.Add(Axis.Bands(band, table.Ints(column), table.Ints(band + EndSuffix)));
            }
            else if (values is string[] texts)
            {
                var labels = texts.Distinct().ToList();
                var codes = labels.Index().ToDictionary(label => label.Item, label => label.Index);
                axes.Add(Axis.Categories(column, Array.ConvertAll(texts, text => codes[text]), labels));
            }
            else
            {
                axes.Add(Axis.Categories(column, (int[])values, KnownLabels(column)));
            }
        }

        return new LookupTable(shownName, axes, table.Doubles(valueColumn));
    }

    private static string? BandOf(ArtifactTable table, string column, string suffix, string otherSuffix) =>
        column.EndsWith(suffix, StringComparison.Ordinal) && table.Has(column[..^suffix.Length] + otherSuffix) ? column[..^suffix.Length] : null;
}
