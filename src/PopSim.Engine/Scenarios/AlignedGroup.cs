namespace PopSim.Engine;

/// <summary>One group's totals in one shard: how many events are due by a date, and who is next in line.</summary>
internal sealed class AlignedGroup
{
    private readonly AlignmentTarget target;
    private readonly AlignmentLedger ledger;
    private readonly int cell;
    private readonly double scale;
    private readonly Shard shard;
    private readonly Day start;

    public AlignedGroup(string name, AlignmentTarget target, int cell, AlignmentLedger ledger, Model model, Tabulator tabulator)
    {
        var path = $"alignment.{YamlScalar.Shorten(name)}";
        (this.target, this.cell, this.ledger, shard, start) = (target, cell, ledger, model.Options.Shard, model.Clock.Start);
        Hazard = SpecKey.At($"{path}.rate", () => model.Hazard(target.Rate));
        Filter = Filter.Of(tabulator.Variables, Hazard.Table, target.Where, path);
        Event = target.Event is null ? null : SpecKey.At($"{path}.event", () => model.Milestone(target.Event));
        scale = !target.Scale ? 1
            : tabulator.Scale ?? throw new InputException($"{path}.scale: this model stands for no real population. Give totals for the simulated one.");
        Line = tabulator.Kept.List<int>($"alignment line {name}");
    }

    public Hazard Hazard { get; }

    public Filter Filter { get; }

    public Milestone? Event { get; }

    /// <summary>The rows in line for an event, with the next one last.</summary>
    public List<int> Line { get; }

    public bool Covers(int year) => target.Totals.ContainsKey(year);

    public ref double Achieved(int year) => ref ledger.Achieved.Of(year)[cell * ledger.Achieved.Groups];

    /// <summary>This shard's events from the start of a year, or of the run, until the morning of a day. Shards' parts add up to the rounded whole.</summary>
    public double DueBy(int year, Day day)
    {
        var (first, next) = (Calendar.StartOf(year), Calendar.StartOf(year + 1));
        var whole = Math.Round(target.Totals[year] / scale * (Math.Min(day.Number, next) - Math.Max(first, start.Number)) / (next - first));
        var before = (shard.Index * (shard.TotalSize / shard.Count)) + Math.Min(shard.Index, shard.TotalSize % shard.Count);
        return Math.Floor(whole * (before + shard.Size) / shard.TotalSize) - Math.Floor(whole * before / shard.TotalSize);
    }

    /// <summary>Enters what was due in each year of the run, and what is missing from it.</summary>
    public void Settle(Day end)
    {
        foreach (var year in target.Totals.Keys.Where(year => year >= start.Year && year <= end.Year))
        {
            var due = ledger.Target.Of(year)[cell * ledger.Target.Groups] = DueBy(year, end);
            ledger.Shortfall.Of(year)[cell * ledger.Shortfall.Groups] = Math.Max(0, due - Achieved(year));
        }
    }
}
