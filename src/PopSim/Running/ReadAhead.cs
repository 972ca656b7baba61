using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim;

/// <summary>Loads the bundled artifact's large tables on a spare thread, while the spec is checked and the run begins.</summary>
internal sealed class ReadAhead : IDisposable
{
    // In the order in which a run first reads them.
    private static readonly string[] Simulated =
    [
        "donor_households", "place_flows", "mortality", "donor_people", "first_name_groups", "first_name_weights", "last_name_groups", "last_name_weights",
        "immigrant_households", "immigrant_people", "first_names",
    ];

    private static readonly string[] Rendered = ["last_names", "streets", "zips", "business_words"];

    private readonly Task loading;

    public ReadAhead(Spec spec, RunOptions options) =>
        loading = (options.Threads ?? Environment.ProcessorCount) > 1 && spec.Document.Configuration.At("input_data.artifact_path") is null or { IsNull: true }
            ? Task.Run(() => Load(Simulated.Concat(options.Datasets is [] ? [] : Rendered)))
            : Task.CompletedTask;

    public void Dispose() => loading.GetAwaiter().GetResult();

    private static void Load(IEnumerable<string> tables)
    {
        try
        {
            foreach (var table in tables)
            {
                Artifact.Bundled.Table(table);
            }
        }
        catch (InputException)
        {
            // Whatever needs the table meets the same error, and reports it.
        }
    }
}
