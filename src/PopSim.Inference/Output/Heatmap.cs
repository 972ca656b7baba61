using System.Text;
using PopSim.Engine;
using static System.FormattableString;

namespace PopSim.Inference;

/// <summary>Draws a population by age and years since entry. Cells of one shade share a path, which keeps the page small.</summary>
internal static class Heatmap
{
    private const double Left = 40, Top = 10, Width = 325, Height = 175;

    /// <summary>Each shade covers this ratio of counts.</summary>
    private const double Ratio = 2;

    /// <summary>ColorBrewer's YlGnBu, darkest first.</summary>
    private static readonly string[] Shades = ["#081d58", "#253494", "#225ea8", "#1d91c0", "#41b6c4", "#7fcdbb", "#c7e9b4", "#edf8b1"];

    /// <param name="title">The caption.</param>
    /// <param name="cells">By <see cref="StockTable.Index"/>. Empty cells are left blank.</param>
    /// <param name="highest">The top of the darkest shade, so that two maps can share a scale.</param>
    public static Markup Of(string title, double[] cells, double highest)
    {
        var durations = cells.Length / StockTable.Ages;
        var paths = Shades.Select(_ => new StringBuilder()).ToArray();
        for (var duration = 0; duration < durations; duration++)
        {
            for (int age = 0, end; age < StockTable.Ages; age = end)
            {
                var shade = Shade(duration, age);
                end = age + Enumerable.Range(age, StockTable.Ages - age).TakeWhile(next => Shade(duration, next) == shade).Count();
                if (shade is not null)
                {
                    paths[shade.Value].Append(Invariant($"M{age} {duration}.5H{end}"));
                }
            }
        }

        var (across, up) = (Width / StockTable.Ages, Height / durations);
        var shapes = Shades.Zip(paths, (shade, path) => Markup.Of($"<path stroke='{shade}' d='{path.ToString()}'/>"));
        var ages = Enumerable.Range(0, 5).Select(tick => Chart.Text(Left + (tick * 20 * across), Top + Height + 15, "middle", $"{tick * 20}"));
        var years = Enumerable.Range(0, (durations / 20) + 1)
            .Select(tick => Chart.Text(Left - 6, Top + Height + 4 - (tick * 20 * up), "end", $"{tick * 20}"));
        var drawing = Markup.Of($"""
            <g transform='translate({Left} {Top + Height}) scale({across:0.###} {-up:0.###})' stroke-width='1' shape-rendering='crispEdges'>{shapes}</g>
            {ages}{years}{Chart.Text(Left + (Width / 2), Top + Height + 31, "middle", "Age")}{Chart.Text(Left + 4, Top + 12, "start", "Years since entry")}
            """);
        var legend = Shades.Select((shade, i) => (shade, i)).Where(entry => entry.i % 2 == 0).Select(entry => Markup.Of(
            $"<span><b style='color:{entry.shade}'>■</b> up to {highest / Math.Pow(Ratio, entry.i):N0}</span>"));
        return Chart.Figure(title, Top + Height + 38, drawing, legend);

        int? Shade(int duration, int age) => cells[StockTable.Index(duration, age)] is > 0 and var people
            ? (int)Math.Clamp(Math.Log(highest / people, Ratio), 0, Shades.Length - 1)
            : null;
    }
}
