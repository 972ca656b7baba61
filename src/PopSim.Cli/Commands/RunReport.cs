namespace PopSim.Cli;

/// <summary>Prints the warnings and the summary that a run ends with.</summary>
internal sealed class RunReport(Terminal terminal, IReadOnlyList<Run> runs, bool branched)
{
    private const int FailuresNamed = 3;

    private readonly List<RunSummary> summaries = [.. runs.Select(run => run.Summarize())];

    public void Warn()
    {
        foreach (var (run, summary) in runs.Zip(summaries))
        {
            foreach (var warning in summary.Warnings)
            {
                terminal.Warn(branched ? $"{run.Folder}: {warning}" : warning);
            }
        }
    }

    public void Json() => terminal.Json(branched ? summaries : summaries[0]);

    public void Summarize(string folder, TimeSpan elapsed)
    {
        if (branched)
        {
            var failing = summaries.Count(run => run.FailedChecks.Count > 0);
            terminal.Message($"Finished {Amounts.Count(runs.Count, "run")} in {Amounts.Time(elapsed)}; {Amounts.Count(failing)} had a failed check.");
            terminal.Message(
                $"{Path.Combine(folder, BranchIndex.FileName)} lists their folders, and {Path.Combine(folder, "tables")} pools each branch's seeds.");
            return;
        }

        var summary = summaries[0];
        summary.NoiseWarnings.ToList().ForEach(terminal.Warn);
        terminal.Message(
            $"Simulated {Amounts.Count(summary.Population, "person", "people")} from {summary.Start:O} to {summary.End:O} in {Amounts.Time(elapsed)}.");
        terminal.Message($"Written to {folder}:");
        var lines = Contents(summary).ToList();
        var width = lines.Max(line => line.Path.Length);
        lines.ForEach(line => terminal.Message($"  {line.Path.PadRight(width)}  {line.Holds}"));
        if (summary.FailedChecks is { Count: > 0 } failed)
        {
            var more = failed.Count > FailuresNamed ? $"; and {failed.Count - FailuresNamed} more" : "";
            terminal.Message($"Failed checks: {string.Join("; ", failed.Take(FailuresNamed))}{more}.");
        }
    }

    private static IEnumerable<(string Path, string Holds)> Contents(RunSummary summary)
    {
        foreach (var dataset in summary.Datasets.Where(dataset => dataset.Files > 0))
        {
            var holds = $"{Amounts.Count(dataset.Rows, "row")} in {Amounts.Count(dataset.Files, "file")}, {Amounts.Bytes(dataset.Bytes)}";
            yield return ($"datasets/{dataset.Name}/", holds);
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

        if (summary.Checks.Length > 0)
        {
            yield return ("report.html", $"checks: {summary.Checks}");
        }
    }
}
