using System.Globalization;

namespace PopSim.Engine;

/// <summary>The values from <paramref name="Low"/> up to but not including <paramref name="High"/>, with their label.</summary>
internal readonly record struct Band(double Low, double High, string Label)
{
    public const int MostBands = 5_000;

    private const double Largest = 1e15;
    private const string Forms =
        "Write a number (18), a range (18-24), equal bands (0-84 by 5), an open end (85+ or <18), or a range without its end (0.5..1).";

    /// <summary>The bands that a spec's text stands for.</summary>
    /// <exception cref="InputException">The text has none of the forms.</exception>
    public static IEnumerable<Band> Parse(string written)
    {
        var text = written.Trim().Replace('–', '-');
        if (text.Split(" by ") is [var range, var width])
        {
            return Closed(range) is { } whole && Whole(width) is >= 1 and var size ? Cut(written, whole, size) : throw Malformed(written);
        }

        var band = text switch
        {
            [.. var low, '+'] => Any(low) is { } from ? new Band(from, double.PositiveInfinity, text) : null,
            ['<', .. var high] => Any(high) is { } to ? new Band(double.NegativeInfinity, to, text) : null,
            _ when text.Split("..") is [var low, var high] => Any(low) is { } from && Any(high) is { } to && from < to ? new Band(from, to, text) : null,
            _ => Closed(text),
        };
        return [band ?? throw Malformed(written)];
    }

    /// <summary>The bands of a dimension, in order.</summary>
    /// <exception cref="InputException">They overlap, leave a gap or are too many.</exception>
    public static Band[] Tile(IEnumerable<string> written)
    {
        var bands = written.SelectMany(Parse).Take(MostBands + 1).OrderBy(band => band.Low).ToArray();
        if (bands.Length is 0 or > MostBands)
        {
            throw new InputException($"there must be from 1 to {MostBands} bands.");
        }

        foreach (var (below, above) in bands.Zip(bands.Skip(1)).Where(pair => pair.First.High != pair.Second.Low))
        {
            var fault = below.High > above.Low ? "overlap" : "leave a gap";
            throw new InputException($"the bands {below.Label} and {above.Label} {fault}. A range includes both its ends, so 0-4 is followed by 5-9.");
        }

        return bands;
    }

    private static Band? Closed(string text)
    {
        var dash = text.Length > 1 ? text.IndexOf('-', 1) : -1;
        var (first, last) = dash < 0 ? (Whole(text), Whole(text)) : (Whole(text[..dash]), Whole(text[(dash + 1)..]));
        return first <= last ? Of(first.Value, last.Value) : null;
    }

    private static IEnumerable<Band> Cut(string written, Band whole, double size) =>
        (whole.High - whole.Low) / size is var count && count <= MostBands && double.IsInteger(count)
            ? Enumerable.Range(0, (int)count).Select(i => Of(whole.Low + (i * size), whole.Low + ((i + 1) * size) - 1))
            : throw new InputException($"'{YamlScalar.Shorten(written)}' must divide into at most {MostBands} equal bands, as '0-84 by 5' does.");

    private static Band Of(double first, double last) =>
        new(first, last + 1,
            first == last ? first.ToString(CultureInfo.InvariantCulture) : string.Create(CultureInfo.InvariantCulture, $"{first}-{last}"));

    private static double? Whole(string text) => Any(text) is { } value && double.IsInteger(value) ? value : null;

    private static double? Any(string text) =>
        double.TryParse(text.Replace("_", "", StringComparison.Ordinal), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && Math.Abs(value) < Largest ? value : null;

    private static InputException Malformed(string written) => new($"'{YamlScalar.Shorten(written)}' is not a band. {Forms}");
}
