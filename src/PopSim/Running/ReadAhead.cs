using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim;

/// <summary>Loads, on a spare thread, the large tables that a run will soon need.</summary>
internal static class ReadAhead
{
    // In the order in which a run first reads them.
    private static readonly string[] Simulated =
        ["first_name_groups", "first_name_weights", "last_name_groups", "last_name_weights", "immigrant_households", "immigrant_people", "first_names"];

    private static readonly string[] Rendered = ["last_names", "streets", "zips", "business_words"];

    public static Task Start(Artifact artifact, bool writesDatasets) => Task.Run(() =>
    {
        try
        {
            foreach (var table in Simulated.Concat(writesDatasets ? Rendered : []).Where(artifact.Has))
            {
                artifact.Table(table);
            }
        }
        catch (InputException)
        {
            // The artifact keeps the error, and gives it to whatever needs the table.
        }
    });
}
