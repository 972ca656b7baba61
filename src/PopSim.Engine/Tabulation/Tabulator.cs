namespace PopSim.Engine;

/// <summary>Fills a simulation's tables as it runs. All components share one.</summary>
public sealed class Tabulator
{
    private const int MostTables = 200;

    private readonly ModelBuilder builder;
    private readonly OrderedDictionary<string, TableSpec> declared = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<(Func<int, TableShape> Shape, IReadOnlyList<Tally> Tallies)> tables = [];
    private readonly OrderedDictionary<Table, HeadCount> headCounts = [];
    private readonly OrderedDictionary<Table, RowWatch> watches = [];
    private readonly Dictionary<Milestone, EventCount> eventCounts = [];
    private readonly List<Spells> spells = [];
    private readonly SortedSet<string> notes = new(StringComparer.Ordinal);
    private readonly List<Action<Model>> clients = [];
    private Lives? lives;
    private Model model = null!;
    private RandomGroups groups = null!;
    private RateAudit? audit;

    private Tabulator(ModelBuilder builder)
    {
        this.builder = builder;
        builder.Persist("tables", Kept.Save, Kept.Load);
        Kept.Keep("notes", writer => writer.Write(string.Join('\n', notes)),
            reader => notes.UnionWith(reader.ReadString().Split('\n', StringSplitOptions.RemoveEmptyEntries)));
        builder.AfterSetup(Connect);
        builder.EachMorning(Morning);
        builder.OnFinish(Finish);
    }

    internal Keepsakes Kept { get; } = new();

    /// <summary>Finds the columns that specs name. It exists once setup has ended.</summary>
    internal Variables Variables { get; private set; } = null!;

    /// <summary>Rates whose events are chosen by something other than the rate.</summary>
    internal HashSet<Hazard> Overridden { get; } = [];

    /// <summary>Real people for each simulated one, or null if the run stands for no real population.</summary>
    internal double? Scale => lives?.RealSize() / builder.Shard.TotalSize;

    /// <summary>The simulation's tabulator.</summary>
    public static Tabulator Of(ModelBuilder model) => model.Shared(first => new Tabulator(first));

    /// <summary>The tables of a finished simulation, for its shard alone.</summary>
    /// <exception cref="PopSimException">The simulation has not finished.</exception>
    public static TableSet Results(Simulation simulation)
    {
        simulation.Model.Lifecycle.Require("Tabulator.Results", Phases.Finished);
        var tabulator = simulation.Model.Shared.GetValueOrDefault(typeof(Tabulator)) as Tabulator;
        return tabulator?.Results() ?? new TableSet(new(simulation.Clock.Start, simulation.Clock.Today, 1, 1, [1]), [], []);
    }

    /// <summary>Declares a table. Call it during setup.</summary>
    public void Add(string name, TableSpec table)
    {
        if (table.Enabled && !declared.TryAdd(name, table))
        {
            builder.Refuse($"tables.{YamlScalar.Shorten(name)}: two tables have this name, apart from letter case. Rename one.");
        }
    }

    /// <summary>Says who the people are, so that standard errors can allow for households. Call it during setup.</summary>
    public void Describe(Lives people) => lives = people;

    /// <summary>Adds a warning that the run's results carry, and its validation reports.</summary>
    public void Note(string warning) => notes.Add(warning.ReplaceLineEndings(" "));

    /// <summary>Runs an action after setup, once <see cref="Variables"/> exists, whatever the order of components.</summary>
    internal void WhenReady(Action<Model> action) => clients.Add(action);

    /// <summary>Adds a table whose owner fills the tallies.</summary>
    internal void Adopt(string name, Func<int, TableShape> shape, IReadOnlyList<Tally> tallies)
    {
        tables.Add((shape, tallies));
        foreach (var (i, tally) in tallies.Index())
        {
            tally.Groups = groups.Count;
            Kept.Keep($"table {name} {i} of {tally.Size}", tally.Save, tally.Load);
        }
    }

    private void Connect(Model assembled)
    {
        model = assembled;
        groups = new RandomGroups(model, lives, Kept);
        var timers = new Timers(model.Clock, Kept, WatchOf, Note);
        Variables = new Variables(model, lives, timers);
        clients.ForEach(client => Refusing(() => client(model)));
        if (declared.Count > MostTables)
        {
            throw new InputException($"tables: there are {declared.Count}, but the limit is {MostTables}.");
        }

        foreach (var (name, spec) in declared)
        {
            Refusing(() => Start(name, spec), spec.Optional);
        }

        if (lives is not null && model.Hazards.Except(Overridden).ToList() is { Count: > 0 } hazards)
        {
            audit = new RateAudit(model, hazards, groups.Count);
            Adopt(RateAudit.TableName, _ => audit.Shape, audit.Tallies);
        }

        timers.Connect();
    }

    private void Refusing(Action action, bool forgiveMissingNames = false)
    {
        try
        {
            action();
        }
        catch (InputException error)
        {
            if (!(forgiveMissingNames && error.InnerException is MissingNameException))
            {
                model.Problems.AddRange(error.Problems);
            }
        }
    }

    private void Start(string name, TableSpec spec)
    {
        if (name.ToUpperInvariant() is "RATES" or "ALIGNMENT")
        {
            throw new InputException($"tables.{name}: PopSim writes a table of this name itself. Choose another.");
        }

        if (spec.Scale && Scale is null)
        {
            throw new InputException($"tables.{name}.scale: this model stands for no real population. Multiply a measure with 'times' instead.");
        }

        var plan = new TablePlan(name, spec, model, Variables);
        Adopt(name, plan.Shape, plan.Tallies);
        foreach (var (i, tally) in plan.Tallies.Index())
        {
            switch (tally.Kind)
            {
                case { Event: { } milestone }:
                    (eventCounts.GetValueOrDefault(milestone) ?? (eventCounts[milestone] = new(milestone, model.Clock, groups))).Add(plan, tally);
                    break;
                case { Source: Source.Days }:
                    StartSpells($"spells {name} {i}", plan, tally);
                    break;
                default:
                    headCounts.TryAdd(plan.Table, new(plan.Table, groups));
                    headCounts[plan.Table].Add(plan, tally);
                    break;
            }
        }

        watches.GetValueOrDefault(plan.Table)?.SweepAtLeastEvery(spec.RefreshDays);
    }

    private void StartSpells(string name, TablePlan plan, Tally tally)
    {
        var lived = new Spells(name, tally, plan.Table, model.Clock, groups.For(plan.Table, plan.Spec.Cluster), Kept);
        spells.Add(lived);
        if (lived.CanChange)
        {
            WatchOf(plan.Table).WatchChanges(lived, () => Note(
                $"In the table {plan.Name}, a column sometimes changed with no event, so its person-years are approximate. Lower refresh_days to date such changes."));
        }
        else
        {
            WatchOf(plan.Table).WatchPresence(lived);
        }
    }

    private RowWatch WatchOf(Table table) =>
        watches.GetValueOrDefault(table) ?? (watches[table] = new(table, model, lives?.People == table.Key ? lives.PresenceEvents : [], Kept));

    private void Morning(Day today)
    {
        groups.DealArrivals();
        for (var i = 0; i < watches.Count; i++)
        {
            watches.GetAt(i).Value.Morning();
        }

        var date = today.ToDateOnly();
        for (var i = 0; i < headCounts.Count; i++)
        {
            headCounts.GetAt(i).Value.TakeIfDue(today, date);
        }

        audit?.Sample(today);
    }

    private void Finish()
    {
        foreach (var watch in watches.Values)
        {
            watch.Sweep();
        }

        spells.ForEach(lived => lived.CloseAll());
    }

    private TableSet Results()
    {
        var clock = model.Clock;
        var run = new Sample(clock.Start, clock.Today, Runs: 1, Scale ?? 1, groups.StartingSizes);
        var filled = tables.Select(table => (table.Shape(clock.Today.Year), table.Tallies.Select(tally => tally.ToTotals(clock.Today.Year)).ToArray()));
        return new(run, filled, notes);
    }
}
