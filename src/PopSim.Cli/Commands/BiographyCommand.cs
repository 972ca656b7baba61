using System.CommandLine;
using System.Globalization;
using PopSim.Analysis;
using PopSim.Engine;

namespace PopSim.Cli;

internal static class BiographyCommand
{
    public static ToolCommand Create()
    {
        var folder = new Argument<string>("DIR") { Description = "A finished run's folder." };
        var simulant = new Option<long?>("--simulant")
        {
            Description = "A simulant_id from any dataset. Without one, lists the people that the spec tracked.",
            HelpName = "ID"
        };
        var output = new Option<string>("--output", "-o") { Description = "Draw the life as an HTML page, with its records.", HelpName = "FILE" };
        var force = new Option<string>("--force") { Description = "Re-run the life with this rate's event made to happen on --on.", HelpName = "RATE" };
        var prevent = new Option<string>("--prevent") { Description = "Re-run the life with this rate's event kept from happening.", HelpName = "RATE" };
        var on = new Option<string>("--on") { Description = "The day of the forced event, or the first day of prevention.", HelpName = "DATE" };
        var until = new Option<string>("--until") { Description = "The first day after prevention.", HelpName = "DATE" };
        var (json, quiet) = (ToolCommand.JsonOption(), ToolCommand.QuietOption());
        return new ToolCommand(
            "biography",
            "Prints one simulated life, or draws it as a page.",
            "popsim biography out --simulant 482913570016248",
            "popsim biography out --simulant 482913570016248 -o life.html",
            "popsim biography out --simulant 482913570016248 --force marriage --on 2030-06-01") { folder,
                simulant, output, force, prevent, on, until, json, quiet }
            .Does((arguments, terminal) =>
            {
                var run = Run.Open(arguments.GetRequiredValue(folder));
                var change = new LifeChange
                {
                    Force = arguments.GetValue(force),
                    Prevent = arguments.GetValue(prevent),
                    On = Date(arguments, on),
                    Until = Date(arguments, until)
                };
                if (arguments.GetValue(simulant) is not { } id)
                {
                    var tracked = change == new LifeChange() && arguments.GetValue(output) is null ? run.TrackedSimulants : [];
                    terminal.Out.WriteLine(tracked.Count > 0
                        ? string.Join(Environment.NewLine, tracked)
                        : throw new InputException(
                            "Name a person with --simulant ID. Take an id from the simulant_id column of any of the run's datasets."));
                    return;
                }

                var biography = Tell(run, id, change == new LifeChange() ? null : change, terminal, arguments.GetValue(quiet));
                if (arguments.GetValue(output) is { } page)
                {
                    biography.Save(page);
                }

                Print(terminal, biography, arguments.GetValue(json));
            });
    }

    private static DateOnly? Date(ParseResult arguments, Option<string> option) =>
        arguments.GetValue(option) is not { } text ? null
        : DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date
        : throw new InputException($"{option.Name} is '{text}', but must be a date such as 2030-06-01.");

    private static Biography Tell(Run run, long id, LifeChange? change, Terminal terminal, bool quiet)
    {
        using var bar = terminal.Progress(quiet);
        return run.Biography(id, change, bar, terminal.Cancellation);
    }

    private static void Print(Terminal terminal, Biography biography, bool json)
    {
        static IEnumerable<object>? Entries(Biography? life) =>
            life?.Entries.Select(entry => new { Date = entry.Date.ToString(), entry.Track, entry.Text });

        if (json)
        {
            terminal.Json(new
            {
                biography.SimulantId,
                biography.Name,
                Entries = Entries(biography),
                OriginalEntries = Entries(biography.Original),
                biography.Records
            });
        }
        else
        {
            terminal.Out.WriteLine(biography);
        }
    }
}
