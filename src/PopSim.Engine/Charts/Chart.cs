namespace PopSim.Engine;

/// <summary>
/// Draws charts as self-contained HTML with inline SVG. Series differ in dash or marker as well as colour,
/// and the colours are Okabe and Ito's, so charts survive colour blindness and grey print.
/// </summary>
public static partial class Chart
{
    private const double Width = 380;

    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#009e73", "#222222", "#cc79a7", "#e69f00", "#56b4e9"];
    private static readonly string[] Dashes = ["none", "7 3", "2 2", "9 3 2 3", "4 4", "12 3"];

    /// <summary>Lines or points, each with an optional band.</summary>
    public static Markup Lines(string title, IEnumerable<Series> series, ChartOptions? options = null)
    {
        const double Left = 48, Right = Width - 16, Top = 8, Bottom = 190;
        options ??= new();
        var all = series.ToList();
        double[] limits = options.Range is var (low, high) ? [low, high] : [];
        var values = all.SelectMany(one => one.Y.Concat(one.Low ?? []).Concat(one.High ?? [])).Concat(limits);
        var x = new Scale(all.SelectMany(one => one.X), Left, Right, roundEnds: false);
        var y = new Scale(options.FromZero ? values.Append(0) : values, Bottom, Top, roundEnds: true);
        var grid = y.Ticks.Select(tick => Markup.Of(
            $"<path d='M{Left} {y[tick]}H{Right}' stroke='#e1e5ea'/>{Text(Left - 5, y[tick] + 4, "end", Scale.Short(tick, options.Percent))}"));
        var ticks = x.Ticks.Select(tick => Markup.Of(
            $"<path d='M{x[tick]} {Bottom}v4' stroke='#889'/><text x='{x[tick]}' y='{Bottom + 17}' text-anchor='middle'>{tick:G6}</text>"));
        var rules =
            limits.Select(limit => Markup.Of($"<path d='M{Left} {y[limit]}H{Right}' stroke='#556070' stroke-dasharray='1 3' stroke-width='1.5'/>"));
        var marks = all.Select((one, i) => Markup.Of($"{Band(one, i, x, y)}{Trace(one, i, x, y)}"));
        var label = Text((Left + Right) / 2, Bottom + 33, "middle", options.XLabel);
        var legend = all.Count > 1 ? all.Select((one, i) => Key(one.Name, one.Points ? Marker(13, 6, i) : Stroke(Markup.Of($"M0 6H26"), i))) : [];
        return Figure(title, Bottom + (options.XLabel.Length > 0 ? 38 : 22), Markup.Of($"{grid}{ticks}{rules}{marks}{label}"), legend);
    }

    /// <summary>A titled drawing with its legend.</summary>
    internal static Markup Figure(string title, double height, Markup drawing, IEnumerable<Markup> legend) => Markup.Of($"""
        <figure style='margin:0;max-width:560px;break-inside:avoid;background:#fff;color:#1c2430;font:13px system-ui,sans-serif;overflow-wrap:anywhere'>
        <figcaption style='font-weight:600;font-size:14px'>{title}</figcaption>
        <svg viewBox='0 0 {Width} {height}' role='img' aria-label='{title}' style='width:100%;display:block' font-size='12' fill='#39424e'>{drawing}</svg>
        <div style='display:flex;flex-wrap:wrap;gap:0 12px'>{legend}</div></figure>
        """);

    internal static Markup Text(double x, double y, string anchor, string text) =>
        Markup.Of($"<text x='{x}' y='{y}' text-anchor='{anchor}'>{text}</text>");

    private static Markup Key(string name, Markup sample) =>
        Markup.Of($"<span><svg width='26' height='12' aria-hidden='true'>{sample}</svg> {name}</span>");

    private static Markup Trace(Series series, int style, Scale x, Scale y) => Markup.Join(Stretches(series.Y).Select(stretch =>
        series.Points || stretch.Count == 1
            ? Markup.Join(stretch.Select(i => Marker(x[series.X[i]], y[series.Y[i]], style)))
            : Stroke(Markup.Of($"M{stretch.Select(i => Markup.Of($"{x[series.X[i]]},{y[series.Y[i]]} "))}"), style)));

    private static Markup Band(Series series, int style, Scale x, Scale y)
    {
        if (series is not { Low: { } low, High: { } high })
        {
            return Markup.Empty;
        }

        return Markup.Join(Stretches([.. low.Zip(high, (a, b) => a + b)]).Select(stretch =>
        {
            if (series.Points || stretch.Count == 1)
            {
                return Markup.Of($"<path d='{stretch.Select(i => Markup.Of($"M{x[series.X[i]]} {y[low[i]]}V{y[high[i]]}"))}' stroke='{Colour(style)}'/>");
            }

            var upper = stretch.Select(i => Markup.Of($"{x[series.X[i]]},{y[high[i]]} "));
            var lower = Enumerable.Reverse(stretch).Select(i => Markup.Of($"{x[series.X[i]]},{y[low[i]]} "));
            return Markup.Of($"<path d='M{upper}{lower}Z' fill='{Colour(style)}' opacity='.18'/>");
        }));
    }

    private static Markup Stroke(Markup path, int style) =>
        Markup.Of($"<path d='{path}' fill='none' stroke='{Colour(style)}' stroke-width='2' stroke-linejoin='round' stroke-dasharray='{Dashes[style % Dashes.Length]}'/>");

    private static Markup Marker(double x, double y, int style)
    {
        var shape = (style % 3) switch { 0 => "m-2.5 -2.5h5v5h-5z", 1 => "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0 -6 0", _ => "m0 -3.5l3.5 6h-7z" };
        return Markup.Of($"<path d='M{x} {y}{shape}' fill='#fff' stroke='{Colour(style)}' stroke-width='1.5'/>");
    }

    private static string Colour(int style) => Colours[style % Colours.Length];

    /// <summary>The positions in each unbroken run of finite values.</summary>
    private static IEnumerable<List<int>> Stretches(IReadOnlyList<double> values)
    {
        var stretch = new List<int>();
        for (var i = 0; i <= values.Count; i++)
        {
            if (i < values.Count && double.IsFinite(values[i]))
            {
                stretch.Add(i);
            }
            else if (stretch.Count > 0)
            {
                yield return stretch;
                stretch = [];
            }
        }
    }
}
