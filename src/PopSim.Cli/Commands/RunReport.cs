namespace PopSim.Cli;

/// <summary>Prints the summary that a run ends with.</summary>
internal static class RunReport
{
    public static void Print(Terminal terminal, string folder, IReadOnlyList<Run> runs, bool branched, TimeSpan elapsed)
    {
        if (branched)
        {
            terminal.Message($"Finished {Amounts.Count(runs.Count, "run")} in {Amounts.Time(elapsed)}. {Path.Combine(folder, BranchIndex.FileName)} lists their folders.");
            return;
        }

        var summary = runs[0].Summarize();
        foreach (var warning in summary.Warnings)
        {
            terminal.Warn(warning);
        }

        terminal.Message($"Simulated {Amounts.Count(summary.Population, "person", "people")} from {summary.Start:O} to {summary.End:O} in {Amounts.Time(elapsed)}.");
        terminal.Message($"Written to {folder}:");
        var lines = Contents(summary).ToList();
        var width = lines.Max(line => line.Path.Length);
        lines.ForEach(line => terminal.Message($"  {line.Path.PadRight(width)}  {line.Holds}"));
    }

    private static IEnumerable<(string Path, string Holds)> Contents(RunSummary summary)
    {
        foreach (var dataset in summary.Datasets.Where(dataset => dataset.Files > 0))
        {
            yield return ($"datasets/{dataset.Name}/", $"{Amounts.Count(dataset.Rows, "row")} in {Amounts.Count(dataset.Files, "file")}, {Amounts.Bytes(dataset.Bytes)}");
        }

        yield return ("world/", $"{Amounts.Bytes(summary.WorldBytes)}, which 'popsim generate' makes datasets from");
        if (summary.CheckpointBytes > 0)
        {
            yield return ("checkpoints/", $"{Amounts.Bytes(summary.CheckpointBytes)}, which only speed up a later --end");
        }

        if (summary.Tables > 0)
        {
            yield return ("tables/", Amounts.Count(summary.Tables, "table"));
        }
    }
}
