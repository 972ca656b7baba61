using System.Globalization;
using Microsoft.Data.Analysis;
using PopSim.Engine;

namespace PopSim;

/// <summary>Shows PopSim's objects as static HTML. A notebook that references the package does this by itself.</summary>
public static class Html
{
    private const int RowsShown = 20;

    /// <summary>A frame's first rows, and its size.</summary>
    public static Markup Of(DataFrame frame, int rows = RowsShown)
    {
        var shown = Math.Min(rows, frame.Rows.Count);
        var cells = frame.Rows.Take(rows).Select(row => row.Select(Text).ToList());
        var table = HtmlPage.TableOf([.. frame.Columns.Select(column => column.Name)], cells);
        return shown == frame.Rows.Count ? Scrolling(table) : Markup.Of($"{Scrolling(table)}<p>The first {shown} of {frame.Rows.Count:N0} rows.</p>");
    }

    /// <summary>A dataset's first rows. It generates only as many as one batch holds.</summary>
    public static Markup Of(Dataset dataset, int rows = RowsShown)
    {
        var first = dataset.ReadBatches().Take(1).Select(batch => batch.Slice(0, Math.Min(rows, batch.Length))).ToDataFrame();
        return Markup.Of($"{Of(first, rows)}<p>The first {first.Rows.Count} rows of {dataset.Name}.</p>");
    }

    /// <summary>A simulation's date, the sizes of its tables, and its components.</summary>
    public static Markup Of(InteractiveSimulation simulation) => Facts(
    [
        ["date", simulation.Today.ToString()],
        .. simulation.Model.Tables.Select(table => new[] { table.Key.Name, table.ActiveCount.ToString("N0", CultureInfo.InvariantCulture) }),
        ["components", string.Join(", ", simulation.Components)],
        ["rates", string.Join(", ", simulation.RateNames)],
    ]);

    /// <summary>What a run simulated, and the datasets that it wrote.</summary>
    public static Markup Of(Run run)
    {
        var summary = run.Summarize();
        var datasets =
            summary.Datasets.Select(dataset => new[] { dataset.Name, dataset.Rows.ToString("N0", CultureInfo.InvariantCulture), Text(dataset.Files) });
        var table = summary.Datasets.Count == 0 ? Markup.Empty : HtmlPage.TableOf(["dataset", "rows", "files"], datasets);
        return Markup.Of($"<p>{summary.Population:N0} people from {Text(summary.Start)} to {Text(summary.End)}, in {run.Folder}</p>{table}");
    }

    /// <summary>Every value of a spec, with its origin.</summary>
    public static Markup Of(ResolvedSpec spec) =>
        Scrolling(HtmlPage.TableOf(["key", "value", "origin"], spec.Values.Select(value => new[] { value.Key, value.Value, value.Origin })));

    private static Markup Facts(string[][] rows) => HtmlPage.TableOf(["name", "value"], rows);

    private static Markup Scrolling(Markup table) => Markup.Of($"<div style=\"overflow-x:auto;white-space:nowrap\">{table}</div>");

    private static string Text(object? value) => value switch
    {
        DateTime time when time == time.Date => time.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        DateOnly date => Day.From(date).ToString(),
        double or float => ((IFormattable)value).ToString("#,0.#####", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
