namespace PopSim.Engine;

/// <summary>
/// Takes over one rate's events for its aligned groups. Each month, everyone at risk draws a waiting time at their own rate,
/// and the events that fall due go to the shortest. That is the model's own choice of people, given the total.
/// </summary>
internal sealed class AlignedRate(Hazard hazard, AlignedGroup[] groups, Clock clock, RandomStream stream)
{
    private readonly ulong salt = Keys.Of(hazard.Name);
    private bool isChoosing;

    /// <summary>Cancels, on its day, an event that the rate chose for someone in an aligned group.</summary>
    public double Veto(int row, Day day) => !isChoosing && day == clock.Today && GroupOf(row, day.Year) is not null ? 0 : 1;

    public void Play(Day today)
    {
        var date = today.ToDateOnly();
        if (!Covers(date.Year))
        {
            return;
        }

        isChoosing = true;
        if (date.Day == 1 || today == clock.Start)
        {
            LineUp(today, date.Year);
        }

        foreach (var group in groups)
        {
            var due = group.Covers(date.Year) ? group.DueBy(date.Year, today + 1) : 0;
            while (group.Line.Count > 0 && group.Achieved(date.Year) < due)
            {
                var row = group.Line[^1];
                group.Line.RemoveAt(group.Line.Count - 1);
                if (hazard.Table.IsActive(row) && GroupOf(row, date.Year) == group && hazard.RateOf(row, today).EventsPerYear > 0)
                {
                    group.Achieved(date.Year) += Force(row, group.Event);
                }
            }
        }

        isChoosing = false;
    }

    public void Settle() => Array.ForEach(groups, group => group.Settle(clock.Today));

    private bool Covers(int year) => Array.Exists(groups, group => group.Covers(year));

    private AlignedGroup? GroupOf(int row, int year)
    {
        foreach (var group in groups)
        {
            if (group.Covers(year) && group.Filter.Holds(row, clock.Today))
            {
                return group;
            }
        }

        return null;
    }

    private void LineUp(Day today, int year)
    {
        // Each queue keeps the shortest waits, with spares for people who will have left the group when their turn comes.
        var waiting = groups.ToDictionary(
            group => group,
            group => (Rows: new PriorityQueue<int, double>(),
                Room: group.Covers(year) ? 20 + (4 * (group.DueBy(year, today + 31) - group.Achieved(year))) : 0));
        for (var row = 0; row < hazard.Table.Count; row++)
        {
            if (hazard.Table.IsActive(row) && GroupOf(row, year) is { } group && hazard.RateOf(row, today).EventsPerYear is > 0 and var rate)
            {
                var (rows, room) = waiting[group];
                var earliness = Math.Log(1 - stream.For(hazard.Table.KeyOf(row) ^ salt, today).Uniform()) / rate;
                if (rows.Count < room)
                {
                    rows.Enqueue(row, earliness);
                }
                else
                {
                    rows.EnqueueDequeue(row, earliness);
                }
            }
        }

        foreach (var group in groups)
        {
            group.Line.Clear();
            while (waiting[group].Rows.TryDequeue(out var row, out _))
            {
                group.Line.Add(row);
            }
        }
    }

    /// <summary>Makes the event happen, and returns how many it counts for.</summary>
    private int Force(int row, Milestone? counted)
    {
        if (counted is null)
        {
            return hazard.Force(row) ? 1 : 0;
        }

        var count = 0;
        void Count(int person, int detail) => count++;

        counted.Recorded += Count;
        hazard.Force(row);
        counted.Recorded -= Count;
        return count;
    }
}
