namespace PopSim.Cli;

internal static class ExportCommand
{
    private const string Example = "popsim export pseudopeople --source out -o pseudopeople_input";

    public static ToolCommand Create() => new("export", "Writes a run's records for another program.", Example) { Pseudopeople() };

    private static ToolCommand Pseudopeople()
    {
        var (source, output) = (DatasetOptions.Source(), DatasetOptions.Output("DIR", "A new or empty folder."));
        var (json, quiet) = (ToolCommand.JsonOption(), ToolCommand.QuietOption());
        return new ToolCommand("pseudopeople", "Writes an un-noised source folder that pseudopeople reads.", Example) { source, output, json, quiet }
            .Does((arguments, terminal) =>
            {
                IReadOnlyList<string> names;
                using (var bar = terminal.Progress(arguments.GetValue(quiet)))
                {
                    names = DatasetSource.Open(arguments.GetRequiredValue(source))
                        .ExportPseudopeople(arguments.GetRequiredValue(output), bar, terminal.Cancellation);
                }

                if (arguments.GetValue(json))
                {
                    terminal.Json(new { Datasets = names });
                }
                else if (!arguments.GetValue(quiet))
                {
                    terminal.Message(
                        $"Wrote {string.Join(", ", names)} to {arguments.GetValue(output)}. Give that folder to pseudopeople as its source.");
                }
            });
    }
}
