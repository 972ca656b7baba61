using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Analysis;

/// <summary>The report's flows between states.</summary>
internal static class StateSection
{
    private const int Shown = 14;

    public static void AddTo(HtmlPage page, Evidence run)
    {
        if (run.BuiltIn("state_flows") is not { } table)
        {
            return;
        }

        var perYear = (table.Shape.Scaled ? 1 : run.Tables.Scale) / run.Run.End.YearsSince(run.Run.Start);
        var flows = table.Rows.Where(row => !row.IsEmpty && row.Labels[0] != row.Labels[1])
            .Select(row => (From: row.Labels[0], To: row.Labels[1], Moves: row.Values[0].Value * perYear)).ToList();
        if (flows.Count == 0)
        {
            return;
        }

        var net = flows.SelectMany(flow => new[] { (State: flow.To, flow.Moves), (State: flow.From, Moves: -flow.Moves) })
            .AggregateBy(one => one.State, 0.0, (sum, one) => sum + one.Moves).OrderByDescending(state => state.Value).ToList();
        var extremes = net.Count <= Shown ? net : [.. net.Take(Shown / 2), .. net.TakeLast(Shown / 2)];
        page.Section("Flows between states")
            .Paragraph("Moves a year, averaged over the run and scaled to the real population. tables/state_flows.csv has every pair.").Charts(
            Chart.Bars("Largest flows", flows.OrderByDescending(flow => flow.Moves).Take(Shown).Select(flow => ($"{flow.From} to {flow.To}", flow.Moves))),
            Chart.Bars("Largest net gains and losses", extremes.Select(state => (States.Find(state.Key)?.Name() ?? state.Key, state.Value))));
    }
}
