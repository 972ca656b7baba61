namespace PopSim.Engine;

/// <summary>
/// Sets each rate's events beside the number that its input implies. That number is estimated from a few rows drawn
/// each day, which costs the same at any population size and owes nothing to the code that chooses events.
/// </summary>
internal sealed class RateAudit
{
    public const string TableName = "rates";

    // Rows sampled each day in the whole run. Every shard takes at least one.
    private const int RunRowsPerDay = 8;

    private readonly List<(Table Table, (Hazard Hazard, int Cell)[] Hazards)> tables = [];
    private readonly Tally events;
    private readonly Tally expected;
    private readonly RandomStream stream;
    private readonly ulong shardKey;
    private readonly int year;
    private readonly int rowsPerDay;

    public RateAudit(Model model, IReadOnlyList<Hazard> hazards, int groups)
    {
        (year, rowsPerDay) = (model.Clock.Start.Year, Math.Max(1, RunRowsPerDay / model.Options.Shard.Count));
        var allYears = new Periods(year, byYear: false, null, []);
        (events, expected) = (new(allYears, hazards.Count), new(allYears, hazards.Count));
        (stream, shardKey) = (new RandomStream(model.Options.Seed, "rate audit"), Keys.Combine(0, model.Options.Shard.Index));
        foreach (var ofTable in hazards.Select((hazard, cell) => (Hazard: hazard, Cell: cell)).GroupBy(one => one.Hazard.Table))
        {
            tables.Add((ofTable.Key, [.. ofTable]));
            foreach (var (hazard, cell) in ofTable)
            {
                // Given the time at risk, events are independent even within a household, so the row number is as good a group as any and costs nothing.
                hazard.Occurring += (row, _) => events.Of(year)[(cell * groups) + (row % groups)]++;
            }
        }

        Formula[] measures =
        [
            new("events", MeasureType.Events, 1) { Top = 0 },
            new("expected", MeasureType.Events, 1) { Top = 1 },
            new("ratio", MeasureType.Ratio, 1) { Top = 0, Bottom = 1 },
        ];
        Shape = new(TableName, "Events against the number that each rate implies", [new("rate", [.. hazards.Select(hazard => hazard.Name)])], measures);
    }

    public TableShape Shape { get; }

    public Tally[] Tallies => [events, expected];

    public void Sample(Day today)
    {
        var draws = stream.For(shardKey, today);
        var totals = expected.Of(year);
        foreach (var (table, hazards) in tables)
        {
            var yearsStoodFor = table.Count / (rowsPerDay * Day.PerYear);
            for (var i = 0; i < rowsPerDay && table.Count > 0; i++)
            {
                if (draws.Below(table.Count) is var row && table.IsActive(row))
                {
                    var group = row % expected.Groups;
                    foreach (var (hazard, cell) in hazards)
                    {
                        totals[(cell * expected.Groups) + group] += hazard.RateOf(row, today).EventsPerYear * yearsStoodFor;
                    }
                }
            }
        }
    }
}
