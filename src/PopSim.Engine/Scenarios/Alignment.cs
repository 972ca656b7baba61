using System.ComponentModel;

namespace PopSim.Engine;

/// <summary>
/// Makes events meet outside totals by group and year, as the <c>alignment</c> section of a spec says. Rates still decide
/// who has the events, so relative risks are kept. The table <c>alignment</c> reports what was asked and achieved.
/// </summary>
public sealed class Alignment : Component
{
    internal const string TableName = "alignment";

    /// <inheritdoc/>
    protected override void Setup(ModelBuilder model)
    {
        var wanted = model.Settings("alignment", new Dictionary<string, AlignmentTarget>());
        if (wanted.Count == 0)
        {
            return;
        }

        var (tabulator, stream) = (Tabulator.Of(model), model.Stream("alignment"));
        var years = new Periods(model.Clock.Start.Year, byYear: true, null, []);
        var ledger = new AlignmentLedger(new(years, wanted.Count), new(years, wanted.Count), new(years, wanted.Count));
        var rates = new List<AlignedRate>();
        tabulator.WhenReady(assembled =>
        {
            Formula[] measures = [Column("target", 0), Column("achieved", 1), Column("shortfall", 2)];
            tabulator.Adopt(
                TableName,
                lastYear => new(
                    TableName, "Aligned events", [new(Variables.Year, years.Labels(lastYear)), new("group", [.. wanted.Keys])], measures)
                { Exact = true },
                [ledger.Target, ledger.Achieved, ledger.Shortfall]);
            var groups = wanted.Select((pair, cell) => new AlignedGroup(pair.Key, pair.Value, cell, ledger, assembled, tabulator)).ToList();
            foreach (var ofRate in groups.GroupBy(group => group.Hazard))
            {
                var rate = new AlignedRate(ofRate.Key, [.. ofRate], model.Clock, stream);
                model.Modify(ofRate.Key.Name, 1, rate.Veto);
                tabulator.Overridden.Add(ofRate.Key);
                rates.Add(rate);
            }
        });
        model.EachDay(today => rates.ForEach(rate => rate.Play(today)));
        model.OnFinish(() => rates.ForEach(rate => rate.Settle()));
    }

    private static Formula Column(string name, int tally) => new(name, MeasureType.Events, 1) { Top = tally };
}

internal sealed record AlignmentLedger(Tally Target, Tally Achieved, Tally Shortfall);

internal sealed record AlignmentTarget
{
    [Description("The name of the rate, such as mortality.")]
    public required string Rate { get; init; }

    [Description("The event that the totals count, where one occurrence can make none or several, as twins do. Null counts occurrences of the rate.")]
    public string? Event { get; init; }

    [Description("The group: rows with one of the listed values in every listed column. A row in two groups belongs to the first.")]
    public Dictionary<string, string[]> Where { get; init; } = [];

    [Description("Events in each calendar year. In other years the rate applies as it is."), Between(0, 1e10)]
    public required Dictionary<int, double> Totals { get; init; }

    [Description("Whether the totals are for the real population. If not, they are for the simulated one.")]
    public bool Scale { get; init; }
}
