using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Reads a user's CSV of rates by age, sex, year and any category, to stand in place of an estimate or as a new table.</summary>
internal static class PlainTables
{
    public const string StepName = "csv";

    private const int MostRows = 5_000_000;

    /// <summary>The source with its table's name, which a file without one gets from its columns or its own name.</summary>
    public static RecipeSource Named(RecipeSource source)
    {
        if (source.Files is not [var path])
        {
            throw new InputException($"The table '{source.Name}' takes one file, and {source.Files.Count} are given. Name exactly one.");
        }

        var name = source.Name;
        if (name.Length == 0)
        {
            using var file = Open(path);
            name = ConceptModelTables.Recognise(file) ?? Path.GetFileName(path).Split('.')[0].ToLowerInvariant();
        }

        return Manifest.IsTableName(name)
            ? source with { Name = name }
            : throw new InputException($"{path}: '{YamlScalar.Shorten(name)}' cannot name a table. "
                + "Give a name of a-z, 0-9 and _, such as mortality=FILE.");
    }

    public static ArtifactTable Read(RecipeSource source, BuildContext context)
    {
        var (name, path) = (source.Name, source.Files[0]);
        using var file = Open(path);
        var replaced = context.HasTable(name) ? context.Table(name) : null;
        if (replaced is null)
        {
            var question = Suggestion.Nearest(name, context.TableNames) is { } nearest ? $" Did you mean '{nearest}'?" : "";
            context.Note($"The table '{name}' is new, so only a component of your own will read it.{question}");
        }

        var columns = PlainColumns.Choose(file, name, replaced);
        var keep = ConceptModelTables.RowFilter(file, name);
        var rows = 0;
        while (file.Read())
        {
            if (keep())
            {
                columns.ForEach(column => column.Read(file));
                rows = rows < MostRows ? rows + 1 : throw file.Error($"a table may have at most {MostRows} rows. Use wider bands.");
            }
        }

        var table = rows > 0 ? new ArtifactTable(name, [.. columns.SelectMany(column => column.Finish())]) : throw file.Lacks("rows below its header");
        table = TableCompletion.Complete(table, path);

        // Every value column has the same axes, so one lookup proves that the rows tile.
        var axes = TableAxes.ToLookup(table, table.ColumnNames[^1], $"{path} (rows counted below the header)").AxisNames;
        context.Note($"{Path.GetFileName(path)} gives '{name}' {(axes.Count == 0 ? "as a constant" : $"by {string.Join(", ", axes)}")}.");
        return table;
    }

    private static DelimitedFile Open(string path) =>
        DelimitedFile.Open(path, "age_start", "age", "year_start", "year", "sex", "race", "rate", "share", "origin_state");
}
