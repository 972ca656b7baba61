using System.CommandLine;
using System.Globalization;
using PopSim.Engine;
using PopSim.Inference;

namespace PopSim.Cli;

/// <summary><c>popsim infer</c>: fits statistical models whose results feed a simulation.</summary>
internal static class InferCommand
{
    private const string Example = "popsim infer migration counts.csv -o fit";

    public static ToolCommand Create() => new("infer", "Fits a statistical model whose results can feed a simulation.", Example) { Migration() };

    private static ToolCommand Migration()
    {
        var files = new Argument<string[]>("files") { Description = "ACS PUMS person files, or CSV tables of counts.", Arity = ArgumentArity.OneOrMore };
        var output = new Option<string>("--output", "-o") { Description = "The folder for the results.", HelpName = "DIR", Required = true };
        var quick = new Option<bool>("--quick") { Description = "Fit a normal approximation in seconds, in place of sampling." };
        var holdOut = new Option<string[]>("--hold-out") { Description = "Surveys to leave out and predict: 2010,2018-2019.", HelpName = "YEARS" };
        var origins = new Option<string[]>("--origin") { Description = "Fits only this origin. It may be repeated.", HelpName = "NAME" };
        var assignments = new Option<string[]>("--set") { Description = "Sets a key, such as undercount=0. It may be repeated.", HelpName = "KEY=VALUE" };
        var (json, quiet) = (ToolCommand.JsonOption(), ToolCommand.QuietOption());

        // These stay text here, so that they are read and checked exactly as the same value after --set would be.
        Option<string>[] shortcuts =
        [
            new("--group-by") { Description = "What counts as one origin: origin (the default), region or world.", HelpName = "LEVEL" },
            new("--chains") { Description = "The number of chains. Default: 3.", HelpName = "N" },
            new("--iterations") { Description = "Iterations of each chain, half of them warm-up. Default: 2000.", HelpName = "N" },
            new("--seed") { Description = "The random seed.", HelpName = "S" },
            new("--threads") { Description = "How many chains run at once. Default: all.", HelpName = "N" },
        ];
        var command = new ToolCommand(
            "migration",
            "Infers yearly arrivals and populations from repeated surveys of the foreign-born.",
            Example,
            "popsim infer migration counts.csv -o fit --quick --hold-out 2015 --set undercount=0",
            "popsim infer migration 2017/csv_pus.zip 2019/csv_pus.zip 2022/csv_pus.zip -o fit --group-by region")
        { files, output, quick, holdOut, origins };
        Array.ForEach<Option>([.. shortcuts, assignments, json, quiet], command.Add);
        return command.Does((arguments, terminal) =>
        {
            var settings = (arguments.GetValue(assignments) ?? [])
                .Aggregate(new MigrationFitSettings(), (sofar, assignment) => sofar.WithOverride(assignment));
            foreach (var option in shortcuts.Where(option => arguments.GetValue(option) is not null))
            {
                settings = settings.WithOverride($"{option.Name[2..].Replace('-', '_')}={arguments.GetValue(option)}", option.Name);
            }

            settings = settings with
            {
                Quick = settings.Quick || arguments.GetValue(quick),
                HoldOut = [.. settings.HoldOut, .. (arguments.GetValue(holdOut) ?? []).SelectMany(text => text.Split(',')).SelectMany(Years)],
                Origins = [.. settings.Origins, .. arguments.GetValue(origins) ?? []],
            };
            MigrationFit fit;
            using (var bar = terminal.Progress(arguments.GetValue(quiet)))
            {
                fit = MigrationInference.Fit(arguments.GetRequiredValue(files), arguments.GetRequiredValue(output), settings, bar, terminal.Cancellation);
            }

            if (arguments.GetValue(json))
            {
                terminal.Json(fit);
            }
            else if (!arguments.GetValue(quiet))
            {
                Summarise(fit, terminal);
            }

            fit.Warnings.ToList().ForEach(terminal.Warn);
        });
    }

    private static IEnumerable<int> Years(string text) =>
        text.Split('-').Select(end => int.TryParse(end, CultureInfo.InvariantCulture, out var year) && year is >= 1000 and <= 9999 ? year : 0)
            .ToList() switch
        {
            [> 0 and var year] => [year],
            [> 0 and var first, var last] when last >= first => Enumerable.Range(first, last - first + 1),
            _ => throw new InputException($"--hold-out: '{YamlScalar.Shorten(text)}' is not a year or a range of years. Write 2015, or 2010,2018-2019."),
        };

    private static void Summarise(MigrationFit fit, Terminal terminal)
    {
        terminal.Table(["origin", "year", "arrivals", "lower", "upper", "r_hat", "ess", "divergences"], fit.Origins.Select(origin =>
        {
            var ((year, mean, lower, upper), diagnostics) = (origin.Arrivals[^1], origin.Diagnostics);
            return new[]
            {
                origin.Origin, Number(year, "0"), Number(mean, "N0"), Number(lower, "N0"), Number(upper, "N0"),
                Number(diagnostics.ArrivalsRHat, "F3"), Number(diagnostics.ArrivalsEffectiveSampleSize, "N0"), Number(diagnostics.Divergences, "N0"),
            };
        }));
        if (fit.Origins.Any(origin => origin.HoldOut.Count > 0))
        {
            terminal.Out.WriteLine();
            var rows = fit.Origins.SelectMany(origin => origin.HoldOut.Select(score => new[]
            {
                origin.Origin, Number(score.Year, "0"), Number(score.Cells, "N0"),
                Number(score.ResidualMean, "F2"), Number(score.ResidualDeviation, "F2"), Number(score.PredictiveDeviation, "F2"),
            }));
            terminal.Table(["origin", "held_out", "cells", "residual_mean", "residual_sd", "predictive"], rows);
        }

        fit.Notes.ToList().ForEach(terminal.Note);
        terminal.Message($"Report: {fit.ReportPath}");
    }

    private static string Number(double? value, string format) => value?.ToString(format, CultureInfo.InvariantCulture) ?? "-";
}
