namespace PopSim.Engine;

/// <summary>Remembers when each row last had an event or entered its present state, for the durations that specs name.</summary>
internal sealed class Timers(Clock clock, Keepsakes kept, Func<Table, RowWatch> watchOf, Action<string> note)
{
    private readonly List<Action> connections = [];

    /// <summary>The day of a row's last such event.</summary>
    public Func<int, int> Since(Milestone milestone)
    {
        var days = kept.Rows($"since {milestone.Name}", Variable.Missing);
        connections.Add(() => milestone.Recorded += (row, _) => days[row] = clock.Today.Number);
        return row => days[row];
    }

    /// <summary>The day on which a row took its present value, or entered the population if that is later.</summary>
    public Func<int, int> In(Table table, Trait trait)
    {
        var name = $"in {table.Key.Name}.{trait.Name}";
        var watcher = new StateWatcher(trait, clock, kept.Rows(name, Variable.Missing), kept.Rows($"value {name}", 0.0));
        watchOf(table).WatchChanges(watcher, () =>
            note($"{trait.Name} sometimes changed with no event, so years_in_{trait.Name} is approximate. Lower refresh_days to date such changes."));
        return row => watcher.Days[row];
    }

    /// <summary>Starts listening. It comes after the tallies do, so that an event is counted at the time since the one before it.</summary>
    public void Connect() => connections.ForEach(connect => connect());

    private sealed record StateWatcher(Trait Trait, Clock Clock, RowValues<int> Days, RowValues<double> Values) : IRowWatcher
    {
        public bool Review(int row, Day effective)
        {
            var value = Trait.Of(row, Clock.Today);
            if (Days[row] != Variable.Missing && Values[row].Equals(value))
            {
                return false;
            }

            (Days[row], Values[row]) = (Math.Max(Days[row], effective.Number), value);
            return true;
        }
    }
}
