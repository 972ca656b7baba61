using System.CommandLine;
using System.Text.Json.Nodes;
using PopSim.Engine;

namespace PopSim.Cli;

internal static class SpecCommand
{
    public static ToolCommand Create() =>
        new("spec", "Lists, shows and checks model specs, and writes their JSON Schema.") { List(), Show(), Check(), Schema() };

    private static ToolCommand List()
    {
        var json = ToolCommand.JsonOption();
        return new ToolCommand("list", "Lists the bundled specs.", "popsim spec list") { json }.Does((arguments, terminal) =>
        {
            var specs = Spec.BundledNames.Select(name => new { Name = name, Spec.Load(name).Description }).ToList();
            if (arguments.GetValue(json))
            {
                terminal.Json(specs);
            }
            else
            {
                terminal.Table(["name", "description"], specs.Select(spec => new[] { spec.Name, spec.Description }));
            }
        });
    }

    private static ToolCommand Show()
    {
        var (spec, json) = (new SpecOptions(), ToolCommand.JsonOption());
        var command = new ToolCommand(
            "show",
            "Prints every value that a spec resolves to, with where it came from. The output is itself a spec.",
            "popsim spec show us",
            "popsim spec show my.yaml --set time.step_size=7 --json");
        spec.AddTo(command);
        command.Add(json);
        return command.Does((arguments, terminal) =>
        {
            var resolved = spec.Read(arguments).Check();
            resolved.Notes.ToList().ForEach(terminal.Note);
            if (arguments.GetValue(json))
            {
                var values = resolved.Values.Select(value => new { value.Key, Value = JsonNode.Parse(value.Value), value.Origin });
                terminal.Json(new { resolved.Components, Values = values });
            }
            else
            {
                terminal.Out.Write(resolved.ToYaml());
            }
        });
    }

    private static ToolCommand Check()
    {
        var (spec, json) = (new SpecOptions(), ToolCommand.JsonOption());
        var command = new ToolCommand(
            "check",
            "Builds a spec's model without running it, and lists every problem.",
            "popsim spec check my.yaml",
            "popsim spec check us --state OH --json");
        spec.AddTo(command);
        command.Add(json);
        return command.Exits((arguments, terminal) =>
        {
            try
            {
                var loaded = spec.Read(arguments);
                var resolved = loaded.Check();
                if (arguments.GetValue(json))
                {
                    terminal.Json(new { Valid = true, Problems = Array.Empty<string>(), resolved.Notes });
                }
                else
                {
                    resolved.Notes.ToList().ForEach(terminal.Note);
                    terminal.Out.WriteLine(
                        $"{loaded.Name} is {terminal.Paint("valid", Colour.Green)}: {resolved.Components.Count} components, {resolved.Values.Count} values.");
                }

                return ExitCode.Done;
            }
            catch (InputException error) when (arguments.GetValue(json))
            {
                terminal.Json(new { Valid = false, error.Problems, Notes = Array.Empty<string>() });
                return ExitCode.BadInput;
            }
        });
    }

    private static ToolCommand Schema()
    {
        var spec = new Argument<string?>("spec")
        {
            Description = "The spec whose components and plug-ins to describe. Default: us.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var json = new Option<bool>("--json") { Description = "Changes nothing: a schema is always JSON." };
        return new ToolCommand(
            "schema", "Prints a JSON Schema, which gives editors completion and help.", "popsim spec schema > popsim.schema.json") { spec, json }
            .Does((arguments, terminal) => terminal.Out.WriteLine(Spec.Load(arguments.GetValue(spec) ?? "us").ToJsonSchema()));
    }
}
