using System.CommandLine;

namespace PopSim.Cli;

/// <summary>The argument and flags that choose a spec and override its values.</summary>
internal sealed class SpecOptions
{
    private readonly Argument<string?> spec = new("spec")
    {
        Description = "A spec file, or a bundled spec's name (see 'popsim spec list'). Default: us.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string[]> assignments = new("--set")
    {
        Description = "Sets any key under 'configuration' to a YAML value. It may be repeated.",
        HelpName = "KEY=VALUE",
    };

    // These stay text here, so that they are read and checked exactly as the same value in a spec would be.
    private readonly Shortcut[] shortcuts =
    [
        new("population.population_size", new("--population") { Description = "People alive at the start.", HelpName = "N" }),
        new("randomness.random_seed", new("--seed") { Description = "The random seed.", HelpName = "S" }),
        new("time.end", new("--end") { Description = "The date on which the run stops, such as 2030-05-01.", HelpName = "DATE" }),
        new("population.state", new("--state") { Description = "Simulates one state, by postal code or name.", HelpName = "XX" }),
        new("input_data.artifact_path", new("--artifact") { Description = "An artifact to use in place of the spec's.", HelpName = "DIR" }),
    ];

    public void AddTo(Command command)
    {
        command.Add(spec);
        Array.ForEach(shortcuts, shortcut => command.Add(shortcut.Option));
        command.Add(assignments);
    }

    /// <summary>The spec with the flags applied. A flag of its own wins over <c>--set</c>.</summary>
    public Spec Read(ParseResult arguments, Func<Spec>? unnamed = null)
    {
        var result = arguments.GetValue(spec) is { } name ? Spec.Load(name) : unnamed?.Invoke() ?? Spec.Load("us");
        foreach (var assignment in arguments.GetValue(assignments) ?? [])
        {
            result = result.WithOverride(assignment);
        }

        foreach (var (key, option) in shortcuts)
        {
            result = arguments.GetValue(option) is { } value ? result.With(key, value, option.Name) : result;
        }

        return result;
    }

    private sealed record Shortcut(string Key, Option<string> Option);
}
