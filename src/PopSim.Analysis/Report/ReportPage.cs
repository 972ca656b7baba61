using System.Globalization;
using PopSim.Datasets;
using PopSim.Engine;

namespace PopSim.Analysis;

/// <summary>Lays out report.html.</summary>
internal static class ReportPage
{
    public static HtmlPage Of(Evidence run, ValidationResult result, RunFolder folder)
    {
        var record = run.Run;
        var page = new HtmlPage($"PopSim run: {Path.GetFileName(record.SpecName)}");
        page.Figures(
            ($"People at the start{(record.State is null ? "" : $", in {record.State}")}", record.Population.ToString("N0", CultureInfo.InvariantCulture)),
            ($"{record.Start} to {record.End}", string.Create(CultureInfo.InvariantCulture, $"{record.End.YearsSince(record.Start):0.#} years")),
            ("Seed", record.Seed.ToString(CultureInfo.InvariantCulture)),
            ("Checks", $"{result.Count(Verdict.Pass)} passed, {result.Count(Verdict.Fail)} failed"));
        page.Paragraph(
            "Shaded bands are 95% intervals, and ± gives one standard error. Both show chance in the simulation alone, and not doubt about its inputs.");
        foreach (var warning in result.Warnings)
        {
            page.Add(Markup.Of($"<p class=bad>Warning: {warning}</p>"));
        }

        PopulationSections.AddTo(page, run);
        AddLifeCourses(page, run);
        AddHouseholds(page, run);
        StateSection.AddTo(page, run);
        DeclaredTables.AddTo(page, run);
        AddChecks(page, result);
        DatasetSections.AddTo(page, folder);
        AddCosts(page, record);
        return page;
    }

    private static void AddLifeCourses(HtmlPage page, Evidence run)
    {
        var profiles = run.AgesAtDeath.Concat(new[] { run.Cohort?.Mothers, run.Cohort?.MothersDeaths }.OfType<Profile>());
        var charts = profiles.Select(profile => Plots.Beside(profile.Name, profile, profile.Cells)).ToList();
        if (ParityProfile.BesideSurvey(run) is { } survey)
        {
            var byAge = survey.Cells.Chunk(CohortTheory.MostChildren + 1).ToList();
            charts.Add(Plots.Beside("Childless women", survey, [.. byAge.Select(band => band[0])]));
            charts.Add(Plots.Beside("Women with two children", survey, [.. byAge.Select(band => band[2])]));
        }

        if (charts.Count > 0)
        {
            page.Section("Life courses").Charts(charts);
        }

        if (run.Cohort is { Lives: var lives })
        {
            DeclaredTables.List(page, lives);
            DeclaredTables.List(page, run.Tables["cohort_fertility"]);
        }
    }

    private static void AddHouseholds(HtmlPage page, Evidence run)
    {
        if (run.Households.Where(measure => measure.ByYear.Count > 0).ToList() is { Count: > 0 } measures)
        {
            page.Section("Households and work")
                .Paragraph(
                    "Dotted rules mark the range that the nation should keep to, and the marker its real value today. The model was tuned to these.")
                .Charts(measures.Select(measure => Chart.Lines(
                    measure.Name,
                    [Plots.Line("Simulated", measure.ByYear.Keys, year => measure.ByYear[year]),
                        new("Real", [measure.ByYear.Keys.Min()], [measure.Real]) { Points = true }],
                    new() { Percent = measure.IsShare, Range = (measure.Low, measure.High) })));
        }
    }

    private static void AddChecks(HtmlPage page, ValidationResult result)
    {
        page.Section("Checks")
            .Paragraph($"{result}. A check marked as calibration has a target that the model was given or tuned to, so it is no independent evidence.");
        foreach (var group in result.Checks.GroupBy(check => check.Group))
        {
            var failed = group.Any(check => check.Verdict == Verdict.Fail);
            var rows = group.Select(check => Markup.Of($"""
                <tr><td>{check.Name}<br><small>{(check.Fitted ? "Calibration. " : "")}{check.Source}. {check.Note}</small></td>
                <td class={check.Verdict switch { Verdict.Pass => "good", Verdict.Fail => "bad", _ => "quiet" }}>{check.Outcome()}</td>
                <td>{check.ValueText()}</td><td>{check.TargetText()}{(check.Low == check.High ? Markup.Empty : Markup.Of($"<br><small>{check.RangeText()}</small>"))}</td></tr>
                """));
            page.Add(Markup.Of($"""
                <details {(failed ? "open" : "")}><summary><b>{group.Key}</b>: <span class={(failed ? "bad" : "quiet")}>{ValidationResult.Summary(group)}</span></summary>
                <div class=scroll tabindex=0><table class=stack><thead><tr><th>Check</th><th>Verdict</th><th>Value</th><th>Target and range</th></tr></thead><tbody>{rows}</tbody></table></div></details>
                """));
        }
    }

    private static void AddCosts(HtmlPage page, RunRecord record)
    {
        var costs = record.Costs.Where(cost => cost.Seconds >= 0.001).ToList();
        page.Section("Time per component")
            .Paragraph("Seconds, summed over shards. A component's time includes that of everything that reacts to its events.")
            .Charts(Chart.Bars("Seconds", costs.Select(cost => (cost.Component, cost.Seconds))));
    }
}
