using System.CommandLine;

namespace PopSim.Cli;

internal static class NewCommand
{
    public static ToolCommand Create() => new("new", "Writes the skeleton of a plug-in.") { Component() };

    private static ToolCommand Component()
    {
        var name = new Argument<string>("name")
        {
            Description = "The component's class name. Default: MyComponent.",
            DefaultValueFactory = _ => "MyComponent",
        };
        var output = new Option<string>("--output", "-o") { Description = "A new or empty folder. Default: the component's name.", HelpName = "DIR" };
        var json = ToolCommand.JsonOption();
        var command = new ToolCommand(
            "component",
            "Writes a project with a component, a test and a spec that runs it.",
            "popsim new component Smoking",
            "popsim new component Smoking -o models/smoking")
        {
            name, output, json,
        };
        return command.Does((arguments, terminal) =>
        {
            var folder = arguments.GetValue(output) ?? arguments.GetRequiredValue(name);
            var files = ComponentProject.Create(arguments.GetRequiredValue(name), folder);
            if (arguments.GetValue(json))
            {
                terminal.Json(new { Folder = folder, Files = files });
            }
            else
            {
                terminal.Message($"Wrote {files.Count} files to {folder}. In that folder, run:\n  dotnet test\n  popsim run model.yaml -o out");
            }
        });
    }
}
