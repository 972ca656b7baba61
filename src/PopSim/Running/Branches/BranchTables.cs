using PopSim.Engine;

namespace PopSim;

/// <summary>Writes <c>tables/branch_000/</c> and so on: each branch's tables, as the mean over its seeds.</summary>
internal static class BranchTables
{
    /// <param name="folder">The folder of branches.</param>
    /// <param name="runNames">The subfolders of its runs, which have all finished.</param>
    /// <param name="cancellation">Checked between branches.</param>
    public static void Write(string folder, IEnumerable<string> runNames, CancellationToken cancellation)
    {
        foreach (var seeds in runNames.GroupBy(BranchRun.BranchOf))
        {
            cancellation.ThrowIfCancellationRequested();
            TableSet.Pool(seeds.Select(name => Run.Open(Path.Combine(folder, name)).Tables)).WriteCsv(Path.Combine(folder, "tables", seeds.Key));
        }
    }
}
