using System.CommandLine;
using PopSim.Analysis;
using PopSim.Engine;

namespace PopSim.Cli;

internal static class CompareCommand
{
    public static ToolCommand Create()
    {
        var a = new Argument<string>("A") { Description = "The baseline: a run's folder, or a branch such as sweep/branch_000, whose seeds are pooled." };
        var b = new Argument<string>("B") { Description = "The run or branch to set against it." };
        var table = new Option<string>("--table")
        {
            Description = "Show every cell of this table. Default: one line for each measure of each table.",
            HelpName = "NAME"
        };
        var by = new Option<string>("--by") { Description = "With --table, the dimensions to keep. The others are pooled.", HelpName = "NAME,..." };
        var output = new Option<string>("--output",
            "-o")
        { Description = "Also write each table's cells to NAME_difference.csv in this folder.", HelpName = "DIR" };
        var json = ToolCommand.JsonOption();
        return new ToolCommand(
            "compare",
            "Gives B minus A for two runs' tables, with paired standard errors.",
            "popsim compare baseline scenario",
            "popsim compare baseline scenario --table deaths --by year",
            "popsim compare sweep/branch_000 sweep/branch_001 -o differences") { a, b, table, by, output, json }
            .Does((arguments, terminal) =>
            {
                var (name, kept) = (arguments.GetValue(table),
                    arguments.GetValue(by)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
                if (name is null && kept is not null)
                {
                    throw new InputException("--by names the dimensions of one table. Add --table NAME.");
                }

                var comparison = new Comparison(Run.TablesAt(arguments.GetRequiredValue(a)), Run.TablesAt(arguments.GetRequiredValue(b)));
                var differences = name is null ? comparison.Summary : comparison.Of(name, kept);
                comparison.Warnings.ToList().ForEach(terminal.Warn);
                if (arguments.GetValue(output) is { } folder)
                {
                    comparison.WriteCsv(folder, name, kept);
                }

                Print(terminal, differences, arguments.GetValue(json));
            });
    }

    private static void Print(Terminal terminal, IReadOnlyList<Difference> differences, bool json)
    {
        static double? Number(double value) => double.IsFinite(value) ? TableCsv.Round(value) : null;
        static string Text(double value, int digits) =>
            double.IsFinite(value) ? TableCsv.Round(value, digits).ToString("#,0.########", System.Globalization.CultureInfo.InvariantCulture) : "";

        if (json)
        {
            terminal.Json(differences.Select(one => new
            {
                one.Table,
                Cell = one.Cell.ToDictionary(),
                one.Measure,
                A = Number(one.A.Value),
                B = Number(one.B.Value),
                Difference = Number(one.Change.Value),
                DifferenceSe = Number(one.Change.StandardError),
                IndependentSe = Number(one.IndependentStandardError),
            }));
            return;
        }

        terminal.Table(["table", "measure", "cell", "A", "B", "difference", "paired se", "independent se"], differences.Select(one => (string[])
        [
            one.Table, one.Measure, one.Cell.Count == 0 ? "all" : string.Join(", ", one.Cell.Select(part => $"{part.Dimension} {part.Label}")),
            Text(one.A.Value, 5), Text(one.B.Value, 5), Text(one.Change.Value, 4),
                Text(one.Change.StandardError, 3), Text(one.IndependentStandardError, 3),
        ]));
    }
}
