using System.Text;
using PopSim.Datasets;

namespace PopSim.Tests;

/// <summary>The column reference is also the snapshot of every dataset's schema, which users rely on for good.</summary>
internal sealed class ColumnReferenceTests
{
    private const string Page = "docs/datasets.md";
    private const string Marker = "<!-- The rest of this page is generated from the schemas. -->\n";

    [Test]
    public void The_manual_lists_every_column_as_the_code_has_it()
    {
        var page = new StringBuilder(File.ReadAllText(Path.Combine(TestPaths.Repository, Page)).Split(Marker)[0]).Append(Marker);
        DatasetSchema[] datasets = [.. DatasetSchemas.Noised, DatasetSchemas.Population(), DatasetSchemas.Events];
        foreach (var dataset in datasets)
        {
            page.AppendJoin('\n', ["", $"### {dataset.Name}", "", dataset.Description, "", "| Column | Type | Holds | Noise |", "|---|---|---|---|", ""]);
            page.AppendJoin("", dataset.Columns.Select(column => $"| `{column.Name}` | {TypeOf(column)} | {column.Description} | {NoiseOf(column)} |\n"));
        }

        var categories = datasets.SelectMany(dataset => dataset.Columns)
            .Where(column => column.Kind == ColumnKind.Category).GroupBy(column => string.Join(", ", column.Options));
        page.Append("\n### Categories\n\n| Columns | Options |\n|---|---|\n");
        page.AppendJoin("", categories.Select(same => $"| {string.Join(", ", same.Select(column => $"`{column.Name}`").Distinct())} | {same.Key} |\n"));
        Approved.Matches(Page, page.ToString());
    }

    private static string TypeOf(DatasetColumn column) => column.Kind.ToString().ToLowerInvariant() + column.Format switch
    {
        TextFormat.FiveDigits => ", five digits",
        TextFormat.Ssn => ", 123-45-6789",
        TextFormat.SlashedDate => ", MM/DD/YYYY",
        TextFormat.MonthFirstDate => ", MMDDYYYY",
        TextFormat.YearFirstDate => ", YYYYMMDD",
        _ => "",
    };

    private static string NoiseOf(DatasetColumn column) => column.Role == ColumnRole.Truth
        ? "*truth*"
        : string.Join(", ", column.Noise.Select(type => type.CellProbability == 0 ? $"{type.Name} (off)" : type.Name));
}
