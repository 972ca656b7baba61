namespace PopSim.Engine;

// This part draws horizontal bars, which leave room for labels on a phone.
public static partial class Chart
{
    private const int LongestLabel = 26;

    /// <summary>One horizontal bar for each label, with its value at the right.</summary>
    public static Markup Bars(string title, IEnumerable<(string Label, double Value)> bars, ChartOptions? options = null)
    {
        const double Row = 19;
        var all = bars.Select(bar => (Label: Clip(bar.Label), bar.Value)).ToList();
        var left = 10 + (6.6 * all.Select(bar => bar.Label.Length).DefaultIfEmpty().Max());
        var x = new Scale(all.Select(bar => bar.Value).Append(0), left, Width - 52, roundEnds: false);
        var rows = all.Select((bar, i) =>
        {
            var (top, end) = (4 + (i * Row), double.IsFinite(bar.Value) ? x[bar.Value] : x[0]);
            var value = Text(Width - 2, top + 11, "end", Scale.Short(bar.Value, options?.Percent == true, digits: 3));
            return Markup.Of(
                $"{Text(left - 6, top + 11, "end", bar.Label)}<path d='M{x[0]} {top}H{end}v14H{x[0]}z' fill='{Colour(bar.Value < 0 ? 1 : 0)}'/>{value}");
        });
        return Figure(title, 6 + (all.Count * Row), Markup.Join(rows), []);
    }

    /// <summary>A population pyramid.</summary>
    /// <param name="title">The caption.</param>
    /// <param name="bands">The age bands, youngest first, each with its males and females.</param>
    /// <param name="outline">Values for the same bands to draw as an outline, such as a target, with their name.</param>
    /// <param name="options">How to label the values.</param>
    public static Markup Pyramid(
        string title,
        IReadOnlyList<(string Label, double Males, double Females)> bands,
        (string Name, IReadOnlyList<(double Males, double Females)> Bands)? outline = null,
        ChartOptions? options = null)
    {
        const double Middle = Width / 2, Gap = 22, Top = 6, Bottom = 226;
        var target = outline?.Bands ?? [];
        var values = bands.SelectMany(band => new[] { band.Males, band.Females }).Concat(target.SelectMany(band => new[] { band.Males, band.Females }));
        var length = new Scale(values.Append(0).Append(options?.Range?.High ?? 0), 0, Middle - Gap - 14, roundEnds: false);
        var row = (Bottom - Top) / Math.Max(1, bands.Count);
        double X(int side, double value) => Middle + (side * (Gap + length[double.IsFinite(value) ? value : 0]));

        Markup Side(int side, string name, IEnumerable<double> simulated, IEnumerable<double> outlined)
        {
            var bars = simulated.Select((value, i) => Markup.Of($"M{X(side, 0)} {Bottom - (i * row)}H{X(side, value)}v{-row * 0.9}H{X(side, 0)}z"));
            var steps = outlined.Select((value, i) => Markup.Of($"H{X(side, value)}V{Bottom - ((i + 1) * row)}"));
            var ticks = length.Ticks.Select(tick => Text(X(side, tick), Bottom + 14, "middle", Scale.Short(tick, options?.Percent == true)));
            return Markup.Of($"""
                <path d='{bars}' fill='{(side < 0 ? "#56b4e9" : "#e69f00")}'/><path d='M{X(side, 0)} {Bottom}{steps}' fill='none' stroke='#222' stroke-width='1.2'/>
                {ticks}{Text(Middle + (side * (Middle - 4)), Top + 10, side < 0 ? "start" : "end", name)}
                """);
        }

        var every = (int)Math.Ceiling(14 / row);
        var labels = bands.Select((band, i) => i % every == 0 ? Text(Middle, Bottom - ((i + 0.5) * row) + 4, "middle", Clip(band.Label)) : Markup.Empty);
        var males = Side(-1, "Male", bands.Select(band => band.Males), target.Select(band => band.Males));
        var females = Side(1, "Female", bands.Select(band => band.Females), target.Select(band => band.Females));
        Markup[] legend = outline is var (outlineName, _) ? [Key(outlineName, Markup.Of($"<path d='M0 6H26' stroke='#222'/>"))] : [];
        return Figure(title, Bottom + 20, Markup.Of($"{males}{females}{labels}"), legend);
    }

    private static string Clip(string label) => label.Length > LongestLabel ? $"{label[..(LongestLabel - 1)]}…" : label;
}
