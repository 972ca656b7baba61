namespace PopSim.Engine;

/// <summary>The step loop: chooses a step's events, then applies them day by day.</summary>
internal sealed class Stepper
{
    // 8 KB for each half of the keys, so a block stays in the first-level cache while every hazard reads it.
    private const int BlockRows = 2048;

    private readonly Model model;
    private readonly Clock clock;
    private readonly Profiler.Account selection;
    private readonly (AtRiskRows Rows, Owned<HazardQueue>[] Queues)[] tables;
    private readonly (Component Owner, HazardQueue Queue, Profiler.Account Account)[] queues;
    private readonly (Component Owner, Action Action, Profiler.Account Account)[][] actions;
    private readonly int[] scratch = new int[BlockRows];

    public Stepper(Model model)
    {
        (this.model, clock) = (model, model.Clock);
        selection = Profiler.AccountOf(Simulation.SelectionName);
        var width = SelectionKernel.Resolve(model.Options.VectorWidth);
        queues = [.. model.OwnedHazards.Select(hazard => (
            hazard.Owner,
            new HazardQueue(hazard.Item, new RandomStream(model.Options.Seed, $"rate {hazard.Item.Name}"), clock, width),
            Profiler.AccountOf(hazard.Owner.Name)))];
        tables = [.. model.Tables.Select(table => (
            new AtRiskRows(table),
            queues.Where(entry => entry.Queue.Hazard.Table == table).Select(entry => new Owned<HazardQueue>(entry.Owner, entry.Queue)).ToArray()))];
        actions = [.. Enum.GetValues<Moment>().Select(moment =>
            model.At(moment).Select(action => (action.Owner, action.Item, Profiler.AccountOf(action.Owner.Name))).ToArray())];
    }

    public Profiler Profiler { get; } = new();

    public IEnumerable<HazardQueue> Queues => queues.Select(entry => entry.Queue);

    /// <summary>The component whose code ran last, which is named if it throws.</summary>
    public Component? Running { get; private set; }

    /// <summary>The sum over steps of the active rows in the largest table.</summary>
    public long RowSteps { get; set; }

    public void PlayDay()
    {
        if (clock.Today == clock.StepStart)
        {
            Run(Moment.StepStart);
            SelectEvents();
        }

        foreach (var (owner, queue, account) in queues)
        {
            if (queue.HasEventsToday())
            {
                Running = owner;
                queue.Play();
                Profiler.Lap(account);
            }
        }

        Run(Moment.Daily);
        ExposeNewRows();
        clock.Set(clock.Today + 1);
        if (clock.Today == clock.StepStart)
        {
            Run(Moment.StepEnd);
        }

        Run(Moment.Morning);
    }

    public void Run(Moment moment)
    {
        foreach (var (owner, action, account) in actions[(int)moment])
        {
            Running = owner;
            action();
            Profiler.Lap(account);
        }
    }

    private void SelectEvents()
    {
        RowSteps += model.Tables.Select(table => table.ActiveCount).DefaultIfEmpty().Max();
        foreach (var (atRisk, hazards) in tables)
        {
            // Rows that entered this morning are covered by this selection.
            atRisk.Table.Entered.ForEach(atRisk.Enter);
            atRisk.Table.Entered.Clear();
            if (hazards.Length == 0)
            {
                continue;
            }

            atRisk.Refresh();
            Array.ForEach(hazards, hazard => hazard.Item.BeginStep());
            for (var start = 0; start < atRisk.Rows.Length; start += BlockRows)
            {
                var block = start..Math.Min(start + BlockRows, atRisk.Rows.Length);
                foreach (var (owner, queue) in hazards)
                {
                    Running = owner;
                    queue.Select(atRisk.Rows[block], atRisk.Low[block], atRisk.High[block], scratch);
                }
            }
        }

        Profiler.Lap(selection);
    }

    private void ExposeNewRows()
    {
        foreach (var (atRisk, hazards) in tables)
        {
            foreach (var row in atRisk.Table.Entered)
            {
                atRisk.Enter(row);
                foreach (var (owner, queue) in hazards)
                {
                    Running = owner;
                    queue.ExposeFromTomorrow(row);
                }
            }

            atRisk.Table.Entered.Clear();
        }

        Profiler.Lap(selection);
    }
}
