using System.CommandLine;
using PopSim.Datasets;
using PopSim.Engine;

namespace PopSim.Cli;

/// <summary>The flags that say what to simulate and write, here or on a cluster.</summary>
internal sealed class RunArguments
{
    private readonly SpecOptions spec = new();
    private readonly Option<string> output = new("--output", "-o")
    {
        Description = "A new or empty folder for the run.",
        HelpName = "DIR",
        Required = true,
    };

    private readonly Option<string> format = new("--format")
    {
        Description = "The datasets' file format. Default: parquet.",
        HelpName = "parquet|csv|arrow",
    };

    private readonly Option<string> datasets = new("--datasets")
    {
        Description = "The datasets to write. The others can be generated later. Default: all.",
        HelpName = "all|none|NAME,...",
    };

    private readonly Option<string> branches = new("--branches")
    {
        Description = "A file of seeds and values in psimulate's format. Each combination gets a subfolder.",
        HelpName = "FILE",
    };

    private readonly Option<bool> resume = new("--resume")
    {
        Description = "Continues the run in DIR, or extends it to a later --end. Without SPEC, its own spec is used.",
    };

    public void AddTo(Command command)
    {
        command.Add(output);
        spec.AddTo(command);
        command.Add(datasets);
        command.Add(format);
        command.Add(branches);
        command.Add(resume);
    }

    public string Folder(ParseResult arguments) => arguments.GetRequiredValue(output);

    public string? Branches(ParseResult arguments) => arguments.GetValue(branches);

    public Spec Spec(ParseResult arguments) => spec.Read(
        arguments, arguments.GetValue(resume) && File.Exists(Path.Combine(Folder(arguments), "run.json")) ? () => Run.ReadSpec(Folder(arguments)) : null);

    public RunOptions Options(ParseResult arguments) => new()
    {
        Resume = arguments.GetValue(resume),
        Format = arguments.GetValue(format) is { } name ? ParseFormat(name) : null,
        Datasets = arguments.GetValue(datasets)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) switch
        {
            [] => throw new InputException("--datasets is empty. Give all, none, or names with commas between them."),
            ["none"] => [],
            var names => names,
        },
    };

    private static DatasetFormat ParseFormat(string name)
    {
        var formats = Enum.GetValues<DatasetFormat>().ToDictionary(value => value.ToString().ToLowerInvariant());
        return formats.TryGetValue(name.ToLowerInvariant(), out var found)
            ? found
            : throw new InputException($"--format: '{YamlScalar.Shorten(name)}' is not a format. {Suggestion.For(name, formats.Keys)}");
    }
}
