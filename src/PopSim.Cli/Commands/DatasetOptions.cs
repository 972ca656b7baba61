using System.CommandLine;
using System.Globalization;
using PopSim.Datasets;
using PopSim.Engine;

namespace PopSim.Cli;

/// <summary>The flags that the commands on datasets share.</summary>
internal static class DatasetOptions
{
    public static Option<string> Source() =>
        new("--source") { Description = "A run's folder, or a pseudopeople source folder.", HelpName = "DIR", Required = true };

    public static Option<string> Output(string helpName, string description) =>
        new("--output", "-o") { Description = description, HelpName = helpName, Required = true };

    public static Option<string> Year(string name, string description) =>
        new(name) { Description = $"{description} Default: 2020.", HelpName = "Y|all" };

    public static Option<string> State() =>
        new("--state") { Description = "Keeps the records whose true state this is, by postal code or name.", HelpName = "XX" };

    public static Option<long> Seed(string description) => new("--seed") { Description = $"{description} Default: 0.", HelpName = "S" };

    public static Option<string> Config(string name, string description) => new(name) { Description = description, HelpName = "FILE|no_noise" };

    public static Option<string[]> Plugins() =>
        new("--plugin") { Description = "An assembly with noise types that the configuration or dataset uses. It may be repeated.", HelpName = "DLL" };

    public static int? ReadYear(this ParseResult arguments, Option<string> option) => arguments.GetValue(option) switch
    {
        null => new GenerateOptions().Year,
        var text when text.Equals("all", StringComparison.OrdinalIgnoreCase) => null,
        var text when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var year) => year,
        var text => throw Refuse(option, text, "a year such as 2020, or all"),
    };

    /// <summary>A count, spelled as a spec may spell it: 250000, 250_000 or 2.5e5.</summary>
    public static int? ReadCount(this ParseResult arguments, Option<string> option) => arguments.GetValue(option) is not { } text ? null
        : new YamlScalar(text, default).AsInteger() is >= 0 and <= int.MaxValue and var count ? (int)count
        : throw Refuse(option, text, "a number of rows, such as 250000");

    public static double? ReadNumber(this ParseResult arguments, Option<string> option) =>
        arguments.GetValue(option) is { } text ? new YamlScalar(text, default).AsNumber() ?? throw Refuse(option, text, "a number such as 0.8") : null;

    public static NoiseConfiguration ReadNoise(string? path, string[]? plugins) =>
        (path is null ? NoiseConfiguration.Default : NoiseConfiguration.Load(path)).WithPlugins(plugins ?? []);

    private static InputException Refuse(Option option, string text, string expected) =>
        new($"{option.Name} is '{YamlScalar.Shorten(text)}', but must be {expected}.");
}
