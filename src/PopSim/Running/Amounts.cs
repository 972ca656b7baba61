using System.Globalization;

namespace PopSim;

/// <summary>Words sizes, times and counts for messages.</summary>
internal static class Amounts
{
    public static string Bytes(double bytes) => bytes switch
    {
        < 1e6 => Text($"{Math.Ceiling(bytes / 1e3):0} kB"),
        < 1e9 => Text($"{bytes / 1e6:0} MB"),
        < 1e12 => Text($"{bytes / 1e9:0.0} GB"),
        _ => Text($"{bytes / 1e12:0.0} TB"),
    };

    public static string Time(TimeSpan time) => time.TotalSeconds switch
    {
        < 10 => Text($"{time.TotalSeconds:0.0} s"),
        < 120 => Text($"{time.TotalSeconds:0} s"),
        < 7200 => Text($"{time.TotalMinutes:0} min"),
        _ => Text($"{time.TotalHours:0.0} h"),
    };

    public static string Count(long count) => Text($"{count:N0}");

    /// <summary>"1 shard", "1,320 shards".</summary>
    public static string Count(long count, string one, string? several = null) => $"{Count(count)} {(count == 1 ? one : several ?? one + "s")}";

    private static string Text(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);
}
