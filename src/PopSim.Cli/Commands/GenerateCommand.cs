using System.CommandLine;

namespace PopSim.Cli;

internal static class GenerateCommand
{
    public static ToolCommand Create()
    {
        var dataset = new Argument<string>("dataset")
        {
            Description = "decennial_census, american_community_survey, current_population_survey, women_infants_and_children, "
                + "taxes_w2_and_1099, taxes_1040, social_security, population, events, or one of your own.",
        };
        var (source, output) = (DatasetOptions.Source(), DatasetOptions.Output("FILE", "The file to write. It ends with .parquet, .csv or .arrow."));
        var year = DatasetOptions.Year("--year", "The year. For social_security, that year and all earlier.");
        var (state, seed) = (DatasetOptions.State(), DatasetOptions.Seed("Chooses the noise and the order of rows."));
        var (config, plugins) = (DatasetOptions.Config("--config", "A noise configuration in pseudopeople's YAML layout."), DatasetOptions.Plugins());
        var json = new Option<bool>("--json") { Description = "Print the noise report as JSON: asked, eligible and achieved, by column and type." };
        var quiet = ToolCommand.QuietOption();
        return new ToolCommand(
            "generate",
            "Writes one noised dataset from a run or a pseudopeople source folder.",
            "popsim generate decennial_census --source out -o census.parquet",
            "popsim generate taxes_w2_and_1099 --source out --year all --state OH --config noise.yaml -o w2.csv",
            "popsim generate social_security --source out --year 2030 --config no_noise -o ssa.arrow")
        {
            dataset, source, output, year, state, seed, config, plugins, json, quiet,
        }.Does((arguments, terminal) =>
        {
            var noise = DatasetOptions.ReadNoise(arguments.GetValue(config), arguments.GetValue(plugins));
            var chosen = DatasetSource.Open(arguments.GetRequiredValue(source)).Generate(
                arguments.GetRequiredValue(dataset),
                new() { Year = arguments.ReadYear(year), State = arguments.GetValue(state), Seed = arguments.GetValue(seed), Noise = noise });
            using (var bar = terminal.Progress(arguments.GetValue(quiet)))
            {
                chosen.Write(arguments.GetRequiredValue(output), bar, terminal.Cancellation);
            }

            Array.ForEach([.. chosen.NoiseReport.Warnings], terminal.Warn);
            if (arguments.GetValue(json))
            {
                terminal.Json(new { chosen.NoiseReport.Datasets, chosen.NoiseReport.Warnings });
            }
            else if (!arguments.GetValue(quiet))
            {
                terminal.Message(
                    FormattableString.Invariant($"Wrote {chosen.NoiseReport.Datasets[0].WrittenRows:N0} rows to {arguments.GetValue(output)}."));
            }
        });
    }
}
