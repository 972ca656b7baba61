using PopSim.Engine;

namespace PopSim.Analysis;

/// <summary>Shows the tables that a spec or its components declared: as charts if they are by year, and otherwise as they are.</summary>
internal static class DeclaredTables
{
    private const int MostLines = 7;
    private const int MostPanels = 8;
    private const int MostRows = 30;

    private static readonly string[] ShownElsewhere =
    [
        "population", "states", "households", "relationships", "movers", "employment",
        "children_ever_born", "births", "deaths", "migration", "state_flows",
        "life_expectancy", "total_fertility", "unions", "cohort_lives", "cohort_fertility", "cohort_parity", "cohort_mother_deaths", RateAudit.TableName,
    ];

    public static void AddTo(HtmlPage page, Evidence run)
    {
        var tables = run.Tables.Where(table => !ShownElsewhere.Contains(table.Name) || run.BuiltIn(table.Name) is null).ToList();
        if (tables.Count > 0)
        {
            page.Section("Declared tables");
        }

        foreach (var table in tables)
        {
            var charts = table.HasYears ? table.Shape.Measures.SelectMany(measure => Charts(run, table, measure)).ToList() : [];
            if (charts.Count > 0)
            {
                page.Subheading(Title(table)).Charts(charts);
            }
            else
            {
                List(page, table);
            }
        }
    }

    public static void List(HtmlPage page, ResultTable table)
    {
        var rows = table.Rows.Take(MostRows + 1).ToList();
        page.Subheading(Title(table)).Table(
            [.. table.Dimensions.Select(dimension => dimension.Name), .. table.Measures],
            rows.Take(MostRows).Select(row => (string[])[.. row.Labels, .. row.Values.Select(value => row.IsEmpty ? "" : Text(value))]));
        if (rows.Count > MostRows)
        {
            page.Paragraph($"These are the first {MostRows} rows of tables/{table.Name}.csv.");
        }
    }

    private static string Title(ResultTable table) => table.Description.Length > 0 ? $"{table.Description} ({table.Name})" : table.Name;

    private static string Text(Estimate value) =>
        Scale.Short(value.Value, percent: false) + (value.StandardError > 0 ? $" ± {Scale.Short(value.StandardError, percent: false, digits: 2)}" : "");

    /// <summary>A line for each class of one dimension, and a panel for each class of the others unless they are too many, when they are pooled.</summary>
    private static IEnumerable<Markup> Charts(Evidence run, ResultTable table, Formula measure)
    {
        if (!table.LabelsOf("year").All(label => label.All(char.IsAsciiDigit)))
        {
            return [];
        }

        var years = IsFlow(table, measure) && !table.Shape.Exact ? run.WholeYears(table) : [.. table.LabelsOf("year").Select(int.Parse)];
        var others = table.Dimensions.Skip(1).ToList();
        var lines = others.Find(dimension => dimension.Name == measure.Across) ?? others.LastOrDefault();
        List<(string, string)[]> panels = [[]];
        foreach (var dimension in others.Where(dimension => dimension != lines && panels.Count * dimension.Labels.Count <= MostPanels))
        {
            panels = [.. panels.SelectMany(panel => dimension.Labels.Select(label => ((string, string)[])[.. panel, (dimension.Name, label)]))];
        }

        return years.Length == 0 ? [] : panels.Select(panel => Panel(table, measure, years, lines, panel));
    }

    private static Markup Panel(ResultTable table, Formula measure, int[] years, TableDimension? lines, (string Dimension, string Label)[] panel)
    {
        Series Line(string name, (string, string)[] own) =>
            Plots.Line(name, years, year => table.Estimate(measure.Name, [Evidence.Year(year), .. panel, .. own]));

        var series = lines is null ? [Line(measure.Name, [])] : lines.Labels.Select(label => Line(label, [(lines.Name, label)])).ToList();
        var largest = series.OrderByDescending(line => line.Y.Where(double.IsFinite).Sum()).Take(MostLines).ToList();
        var title = string.Join(", ", [
            lines is null ? measure.Name : $"{measure.Name} by {lines.Name}",
            .. panel.Select(one => $"{one.Dimension} {one.Label}"),
            .. series.Count > MostLines ? [$"the {MostLines} largest"] : Array.Empty<string>()]);
        return Chart.Lines(title, series.Where(largest.Contains), new() { Percent = measure is { Type: MeasureType.Share, Times: 1 } });
    }

    /// <summary>Whether a measure grows through the year, so that a part of a year would draw a false fall.</summary>
    private static bool IsFlow(ResultTable table, Formula measure) => measure.Type switch
    {
        MeasureType.Ratio => IsFlow(table, table.Shape.Measures[measure.Top]) || IsFlow(table, table.Shape.Measures[measure.Bottom]),
        _ => table.Totals[measure.Top].Source is Source.Events or Source.Days,
    };
}
