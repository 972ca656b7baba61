using PopSim.Engine;

namespace PopSim.Analysis;

/// <summary>Checks that the simulation did what it was told: its invariants, rates and alignment.</summary>
internal static class InputChecks
{
    // A rate is read once a step, so someone who comes to be at risk inside a step waits for the next. That loses a share of events in proportion to the step.
    private const double AllowancePerStepDay = 0.03 / 28;
    private const double LeastAllowance = 0.01;

    public static IEnumerable<Check> Of(Evidence run) => [.. Invariants(run), .. Rates(run), .. Alignments(run)];

    private static IEnumerable<Check> Invariants(Evidence run) => run.Invariants.Select(invariant =>
        new Check("Invariants", invariant.Name, "The model's own rules, at the end of the run", fitted: false)
            .None(invariant.Violations.Count, string.Join(" ", invariant.Violations)));

    private static IEnumerable<Check> Rates(Evidence run)
    {
        Check For(string name) => new("Rates against their inputs", name, "The input rate, over the time at risk", fitted: true);

        if (run.Tables.Find(RateAudit.TableName) is not { } rates)
        {
            return [For("Events over expected").Skip("The spec has no Tables() component, or no rates.")];
        }

        var allowance = Math.Max(LeastAllowance, AllowancePerStepDay * run.Run.StepDays);
        return rates.Rows.Select(row =>
        {
            var (check, events, expected) = (For($"{row.Labels[0]}: events over expected"), row.Values[0].Value, row.Values[1].Value);
            return row.IsEmpty
                ? check.Skip("Nobody was found at risk.")
                : check.Matches(row.Values[2], 1, allowance, Math.Max(events, expected), 1 / Math.Sqrt(expected));
        });
    }

    private static IEnumerable<Check> Alignments(Evidence run) =>
        run.Tables.Find(Alignment.TableName) is not { } table ? [] : table.LabelsOf("group").Select(group =>
    {
        var years = table.LabelsOf("year").Where(year => table.Estimate("shortfall", ("group", group), ("year", year)).Value > 0);
        return new Check("Alignment", $"{group}: events short of the totals", "The spec's totals", fitted: true)
            .None(table.Estimate("shortfall", ("group", group)).Value,
                $"Too few people were at risk in {string.Join(", ", years)}. See tables/alignment.csv.");
    });
}
