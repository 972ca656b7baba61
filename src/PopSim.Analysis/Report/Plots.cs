using PopSim.Engine;

namespace PopSim.Analysis;

/// <summary>Turns estimates into series.</summary>
internal static class Plots
{
    /// <summary>A line by year, with its 95% band.</summary>
    public static Series Line(string name, IEnumerable<int> years, Func<int, Estimate> of) =>
        Line(name, [.. years.Select(year => ((double)year, of(year)))]);

    public static Series Line(string name, IReadOnlyList<(double X, Estimate Y)> points) =>
        new(name, [.. points.Select(point => point.X)], [.. points.Select(point => point.Y.Value)])
        {
            Low = [.. points.Select(point => point.Y.Value >= 0 ? Math.Max(0, point.Y.Low) : point.Y.Low)],
            High = [.. points.Select(point => point.Y.High)],
        };

    /// <summary>A target's values in those years that have one, or no series if none does.</summary>
    public static Series[] Target(string name, IEnumerable<int> years, Func<int, double> of, bool points = true, double shift = 0) =>
        years.Select(year => (X: year + shift, Y: of(year))).Where(point => double.IsFinite(point.Y)).ToList() is { Count: > 0 } known
            ? [new(name, [.. known.Select(point => point.X)], [.. known.Select(point => point.Y)]) { Points = points }]
            : [];

    public static Markup Beside(string title, Profile profile, IReadOnlyList<ProfileCell> cells) => Chart.Lines(
        title,
        [
            Line("Simulated", [.. cells.Select(cell => (cell.Position, cell.Observed))]),
            new(profile.Source, [.. cells.Select(cell => cell.Position)], [.. cells.Select(cell => cell.Expected)]) { Points = true },
        ],
        new() { XLabel = profile.Axis, Percent = true, FromZero = true });
}
