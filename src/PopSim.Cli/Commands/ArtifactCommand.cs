using System.CommandLine;
using System.Globalization;
using PopSim.Artifacts;

namespace PopSim.Cli;

internal static class ArtifactCommand
{
    public static ToolCommand Create() => new("artifact", "Builds and describes artifacts, the inputs of a simulation.") { Build(), Show() };

    private static ToolCommand Build()
    {
        var recipe = new Argument<string?>("RECIPE") { Description = "A YAML file that lists sources and tables.", Arity = ArgumentArity.ZeroOrOne };
        var pums = Several("--pums", "FILE", "ACS PUMS person and housing files (zip, gzip, CSV or Parquet), or folders of them.");
        var tables = Several("--table", "[NAME=]FILE", "CSV files of rates, each in place of the table NAME. IHME's tables need no name.");
        var only = Several("--only", "STEP", "Runs only these steps, and keeps the other tables of the artifact in DIR.");
        var data = new Option<string>("--data") { Description = "The folder that the recipe's paths start from.", HelpName = "DIR" };
        var output = new Option<string>("--output", "-o") { Description = "A new folder, or an artifact to replace.", HelpName = "DIR", Required = true };
        var quiet = ToolCommand.QuietOption();
        return new ToolCommand(
            "build",
            "Builds an artifact from public files. What you do not supply comes from the bundled one.",
            "popsim artifact build --pums csv_pwy.zip csv_hwy.zip -o wyoming",
            "popsim artifact build --table mortality=my_rates.csv -o my_artifact",
            "popsim artifact build my.recipe.yaml -o my_artifact")
        { recipe, pums, tables, data, only, output, quiet }.Does((arguments, terminal) =>
        {
            var build = new ArtifactBuild
            {
                Recipe = arguments.GetValue(recipe),
                DataFolder = arguments.GetValue(data),
                Pums = arguments.GetValue(pums) ?? [],
                Tables = Array.ConvertAll(arguments.GetValue(tables) ?? [], ParseTable),
                OnlySteps = [.. (arguments.GetValue(only) ?? []).SelectMany(steps => steps.Split(','))],
            };
            var folder = arguments.GetRequiredValue(output);
            ArtifactBuildResult result;
            using (var bar = terminal.Progress(arguments.GetValue(quiet)))
            {
                result = build.Write(folder, bar, terminal.Cancellation);
            }

            if (!arguments.GetValue(quiet))
            {
                result.Notes.ToList().ForEach(terminal.Note);
                var inherited = result.Artifact.Tables.Count(table => table.Inherited);
                terminal.Message($"Wrote {folder}. Tables built: {result.Artifact.Tables.Count - inherited}; taken from the base: {inherited}.");
                terminal.Message($"Use it with: popsim run --artifact {folder} -o DIR");
            }
        });
    }

    private static ToolCommand Show()
    {
        var folder = new Argument<string?>("DIR") { Description = "The artifact. The default is the bundled one.", Arity = ArgumentArity.ZeroOrOne };
        var json = ToolCommand.JsonOption();
        return new ToolCommand(
            "show",
            "Verifies an artifact, and prints its sources and each table's size and range.",
            "popsim artifact show",
            "popsim artifact show wyoming --json")
        { folder, json }.Does((arguments, terminal) =>
        {
            var summary = ArtifactSummary.Of(arguments.GetValue(folder) is { } given ? Artifact.Open(given) : Artifact.Bundled);
            if (arguments.GetValue(json))
            {
                terminal.Json(summary);
            }
            else
            {
                Print(summary, terminal);
            }
        });
    }

    private static Option<string[]> Several(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName + "...", AllowMultipleArgumentsPerToken = true };

    private static RateFile ParseTable(string text) => !File.Exists(text) && text.Split('=', 2) is [var name, var path] ? new(path, name) : new(text);

    private static void Print(ArtifactSummary summary, Terminal terminal)
    {
        static string Count(double number) => number.ToString("N0", CultureInfo.InvariantCulture);
        static string Inherited(bool inherited) => inherited ? " *" : "";

        terminal.Out.WriteLine(summary.Folder);
        terminal.Out.WriteLine($"Format {summary.FormatVersion}, {summary.Tables.Count} tables, "
            + $"{Count(summary.Tables.Sum(table => table.Bytes) / 1000.0)} kB, checksum {summary.Checksum}");
        terminal.Out.WriteLine(summary.Base is null ? "" : $"* marks what was taken from {summary.Base}.\n");
        terminal.Table(["source", "files", "license", "credit"], summary.Sources.Select(source =>
            new[] { source.Name + Inherited(source.Inherited), Count(source.Files.Count), source.License, source.Credit }));
        terminal.Out.WriteLine();
        terminal.Table(["table", "rows", "kB", "step", "columns: least..greatest, or (distinct values)"], summary.Tables.Select(table =>
            new[] { table.Name + Inherited(table.Inherited), Count(table.Rows), Count(Math.Ceiling(table.Bytes / 1000.0)),
                table.Step, string.Join(", ", table.Columns) }));
    }
}
