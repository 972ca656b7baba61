using System.Runtime.InteropServices;

namespace PopSim.Engine;

/// <summary>Something that keeps track of rows through time.</summary>
internal interface IRowWatcher
{
    /// <summary>Looks at a row again. Any change is taken to have happened on <paramref name="effective"/>.</summary>
    /// <returns>Whether the row had changed.</returns>
    bool Review(int row, Day effective);
}

/// <summary>
/// Tells watchers, each morning, which rows may have changed the day before, so that nothing scans the population.
/// Rows are picked out by their events. A change that came with no event is found by the next sweep.
/// </summary>
internal sealed class RowWatch
{
    private readonly Table table;
    private readonly Clock clock;
    private readonly List<int> touched;
    private readonly RowValues<bool> present;
    private readonly List<IRowWatcher> presenceWatchers = [];
    private readonly List<IRowWatcher> changeWatchers = [];
    private readonly List<Action> lateNotices = [];
    private readonly Model model;
    private int sweepDays = 365;
    private int seen;
    private int presentCount;

    public RowWatch(Table table, Model model, IEnumerable<string> presenceEvents, Keepsakes kept)
    {
        (this.table, this.model, clock) = (table, model, model.Clock);
        touched = kept.List<int>($"{table.Key.Name} touched");
        present = kept.Rows($"{table.Key.Name} present", false);
        kept.Keep(
            $"{table.Key.Name} seen",
            writer => writer.Write(seen),
            reader => (seen, presentCount) = (reader.ReadInt32(), present.First(table.Count).Count(true)));
        foreach (var milestone in model.Milestones.Where(milestone => milestone.Table == table && presenceEvents.Contains(milestone.Name)))
        {
            milestone.Recorded += (row, _) => touched.Add(row);
        }
    }

    /// <summary>Adds a watcher that cares only about rows coming and going.</summary>
    public void WatchPresence(IRowWatcher watcher) => presenceWatchers.Add(watcher);

    /// <summary>Adds a watcher of columns that change. Watchers are told in the order in which they were added.</summary>
    /// <param name="watcher">The watcher.</param>
    /// <param name="onLate">Called when a sweep finds a change whose date is unknown.</param>
    public void WatchChanges(IRowWatcher watcher, Action onLate)
    {
        if (changeWatchers.Count == 0)
        {
            foreach (var milestone in model.Milestones.Where(milestone => milestone.Table == table))
            {
                milestone.Recorded += (row, _) => touched.Add(row);
            }

            foreach (var hazard in model.Hazards.Where(hazard => hazard.Table == table))
            {
                hazard.Occurring += (row, _) => touched.Add(row);
            }
        }

        changeWatchers.Add(watcher);
        lateNotices.Add(onLate);
    }

    public void SweepAtLeastEvery(int days) => sweepDays = Math.Min(sweepDays, days);

    public void Morning()
    {
        for (; seen < table.Count; seen++)
        {
            ReviewPresence(seen);
        }

        foreach (var row in CollectionsMarshal.AsSpan(touched))
        {
            ReviewPresence(row);
            Tell(changeWatchers, row);
        }

        touched.Clear();
        var isSweepDay = (clock.Today - clock.Start) % sweepDays == 0;
        if (presentCount != table.ActiveCount || isSweepDay)
        {
            FindUnannouncedPresence();
        }

        if (isSweepDay)
        {
            Sweep();
        }
    }

    /// <summary>Finds the changes that came with no event, and dates them midway since the last sweep.</summary>
    public void Sweep()
    {
        var elapsed = ((clock.Today - clock.Start + sweepDays - 1) % sweepDays) + 1;
        var midway = clock.Today - ((elapsed - 1) / 2);
        for (var row = 0; row < table.Count && changeWatchers.Count > 0; row++)
        {
            for (var i = 0; i < changeWatchers.Count && table.IsActive(row); i++)
            {
                if (changeWatchers[i].Review(row, midway) && sweepDays > 1)
                {
                    lateNotices[i]();
                }
            }
        }
    }

    private void FindUnannouncedPresence()
    {
        for (var row = 0; row < table.Count; row++)
        {
            row += MemoryMarshal.AsBytes(table.Active[row..]).CommonPrefixLength(MemoryMarshal.AsBytes(present.First(table.Count)[row..]));
            if (row < table.Count)
            {
                ReviewPresence(row);
            }
        }
    }

    private void ReviewPresence(int row)
    {
        if (present[row] != table.IsActive(row))
        {
            present[row] = table.IsActive(row);
            presentCount += present[row] ? 1 : -1;
            Tell(presenceWatchers, row);
            Tell(changeWatchers, row);
        }
    }

    private void Tell(List<IRowWatcher> watchers, int row)
    {
        foreach (var watcher in watchers)
        {
            watcher.Review(row, clock.Today);
        }
    }
}
