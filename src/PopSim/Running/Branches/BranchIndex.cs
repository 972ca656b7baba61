using PopSim.Engine;

namespace PopSim;

/// <summary>One run of a branches file.</summary>
/// <param name="Number">The branch's place in the file, counting each combination, from 0.</param>
/// <param name="Branch">Its values.</param>
/// <param name="Draw">The input draw.</param>
/// <param name="Seed">The seed that the run uses.</param>
internal sealed record BranchRun(int Number, Branch Branch, long Draw, long Seed)
{
    /// <summary>It does not depend on the other runs, so seeds and branches can be added later.</summary>
    public string FolderName => FormattableString.Invariant($"branch_{Number:000}_seed_{Seed:0000}");

    /// <summary>The part of a folder's name that all of a branch's seeds share.</summary>
    public static string BranchOf(string folderName) => folderName.Split("_seed_")[0];
}

/// <summary>Writes branches.csv, which says what each subfolder holds.</summary>
internal static class BranchIndex
{
    public const string FileName = "branches.csv";

    public static void Write(string folder, IReadOnlyList<BranchRun> runs) => CsvWriter.Write(Path.Combine(folder, FileName), csv =>
    {
        csv.Row(["folder", "branch", "random_seed", "input_draw", .. runs[0].Branch.Values.Select(value => value.Key)]);
        foreach (var run in runs)
        {
            csv.Text(run.FolderName).Number((long)run.Number).Number(run.Seed).Number(run.Draw).Row(run.Branch.Values.Select(value => Flow(value.Value)));
        }
    });

    private static string Flow(YamlValue value) => value switch
    {
        YamlList list => $"[{string.Join(", ", list.Items.Select(Flow))}]",
        YamlMap map => $"{{{string.Join(", ", map.Entries.Select(entry => $"{entry.Key}: {Flow(entry.Value)}"))}}}",
        _ => ((YamlScalar)value).Text,
    };
}
