namespace PopSim.Engine;

/// <summary>Adds an event to its tallies as it is recorded.</summary>
internal sealed class EventCount
{
    private readonly List<(Tally Tally, Func<int, int> GroupOf)> tallies = [];
    private readonly Table table;
    private readonly Clock clock;
    private readonly RandomGroups groups;
    private (Day Day, int Year, int Household, int Row) last = (new Day(int.MinValue), 0, 0, 0);

    public EventCount(Milestone milestone, Clock clock, RandomGroups groups)
    {
        (table, this.clock, this.groups) = (milestone.Table, clock, groups);
        milestone.Recorded += (row, _) => Count(row);
    }

    public void Add(TablePlan plan, Tally tally) => tallies.Add((tally, groups.For(table, plan.Spec.Cluster)));

    private void Count(int row)
    {
        // A family that moves or a couple that marries is one chance event, so all of them count in the first one's group.
        var (today, household) = (clock.Today, groups.Count > 1 ? groups.HouseholdOf(table, row) : row);
        if (today != last.Day || household != last.Household || household == Table.None)
        {
            last = (today, today == last.Day ? last.Year : today.Year, household, row);
        }

        foreach (var (tally, groupOf) in tallies)
        {
            if (tally.Of(last.Year) is { Length: > 0 } totals && Tally.CellOf(tally.Terms, row, today) is >= 0 and var cell)
            {
                totals[(cell * tally.Groups) + groupOf(last.Row)]++;
            }
        }
    }
}
