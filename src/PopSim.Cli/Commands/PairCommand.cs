using System.CommandLine;
using System.Globalization;
using PopSim.Datasets;

namespace PopSim.Cli;

internal static class PairCommand
{
    public static ToolCommand Create()
    {
        var (left, right) = (new Side("left"), new Side("right"));
        var (source, output) =
            (DatasetOptions.Source(), DatasetOptions.Output("DIR", "A new or empty folder for left, right, true_pairs and true_records."));
        var overlap = new Option<string>("--overlap")
        {
            Description = "The share of the smaller file's rows that have a match, from 0 to 1. It needs both sizes.",
            HelpName = "SHARE",
        };
        var (config, plugins) = (DatasetOptions.Config("--config", "The noise of both files."), DatasetOptions.Plugins());
        var (state, seed) = (DatasetOptions.State(), DatasetOptions.Seed("Chooses the samples, the noise and the ids."));
        var format =
            new Option<string>("--format") { Description = "The files' format. Default: parquet." }.AcceptOnlyFromAmong("parquet", "csv", "arrow");
        var (json, quiet) = (ToolCommand.JsonOption(), ToolCommand.QuietOption());
        return new ToolCommand(
            "pair",
            "Writes two files to link, without their truth, and the true pairs beside them.",
            "popsim pair decennial_census taxes_w2_and_1099 --source out -o problem",
            "popsim pair decennial_census decennial_census --right-year 2030 --left-size 5000 --right-size 50000 --overlap 0.8 --source out -o problem")
        {
            left.Dataset, right.Dataset, source, output, left.Year, right.Year, left.Size, right.Size, overlap,
            config, left.Config, right.Config, plugins, state, seed, format, json, quiet,
        }.Does((arguments, terminal) =>
        {
            PairFile Read(Side side) => new(arguments.GetRequiredValue(side.Dataset), arguments.ReadYear(side.Year))
            {
                Size = arguments.ReadCount(side.Size),
                Noise = DatasetOptions.ReadNoise(arguments.GetValue(side.Config) ?? arguments.GetValue(config), arguments.GetValue(plugins)),
            };
            var options = new PairOptions(Read(left), Read(right))
            {
                Overlap = arguments.ReadNumber(overlap),
                State = arguments.GetValue(state),
                Seed = arguments.GetValue(seed),
                Format = Enum.Parse<DatasetFormat>(arguments.GetValue(format) ?? "parquet", ignoreCase: true),
            };
            PairSummary summary;
            using (var bar = terminal.Progress(arguments.GetValue(quiet)))
            {
                summary = DatasetSource.Open(arguments.GetRequiredValue(source))
                    .Pair(options, arguments.GetRequiredValue(output), bar, terminal.Cancellation);
            }

            Array.ForEach([.. summary.Warnings], terminal.Warn);
            if (arguments.GetValue(json))
            {
                terminal.Json(summary);
            }
            else if (!arguments.GetValue(quiet))
            {
                terminal.Message(string.Create(
                    CultureInfo.InvariantCulture,
                    $"Wrote {summary.LeftRows:N0} left and {summary.RightRows:N0} right rows to {arguments.GetValue(output)}: "
                    + $"{summary.TruePairs:N0} true pairs, {summary.Overlap:0.0%} overlap."));
            }
        });
    }

    private sealed class Side(string name)
    {
        public Argument<string> Dataset { get; } = new(name) { Description = $"The {name} file's dataset." };

        public Option<string> Year { get; } = DatasetOptions.Year($"--{name}-year", $"The {name} file's year.");

        public Option<string> Size { get; } = new($"--{name}-size") { Description = $"The {name} file's rows. Default: all.", HelpName = "N" };

        public Option<string> Config { get; } = DatasetOptions.Config($"--{name}-config", $"The {name} file's noise, in place of --config.");
    }
}
