namespace PopSim.Engine;

// This part covers what a component does: rates, events and dated actions.
public sealed partial class ModelBuilder
{
    /// <summary>Makes an event happen to rows at a rate.</summary>
    /// <param name="name">Names the rate for modifiers, scenarios and alignment.</param>
    /// <param name="table">The rows at risk.</param>
    /// <param name="maximum">A rate that no row exceeds. The closer it is, the faster the run; results do not depend on it.</param>
    /// <param name="rate">A row's rate on a date, and zero when it is not at risk. It must not change anything.</param>
    /// <param name="apply">What happens to the row, on the exact date.</param>
    public Hazard Hazard(string name, TableKey table, Rate maximum, Func<int, Day, Rate> rate, Action<int, Day> apply) =>
        Hazard(name, table, () => maximum, rate, apply);

    /// <summary>Makes an event happen to rows at a rate whose maximum is asked again at the start of each step.</summary>
    public Hazard Hazard(string name, TableKey table, Func<Rate> maximum, Func<int, Day, Rate> rate, Action<int, Day> apply)
    {
        var hazard = new Hazard(name, Table(table), maximum, rate, apply, Clock);
        model.Dependencies.Provide(owner, "rate", name);
        model.OwnedHazards.Add(new(owner, hazard));
        return hazard;
    }

    /// <summary>Multiplies another component's rate by a relative risk, which lies between 0 and <paramref name="maximum"/>.</summary>
    public void Modify(string rate, double maximum, Func<int, Day, double> relativeRisk) => Modify(rate, () => maximum, relativeRisk);

    /// <summary>Multiplies a rate by a relative risk whose maximum is asked again at the start of each step. Allowed in <see cref="AfterSetup"/> too.</summary>
    public void Modify(string rate, Func<double> maximum, Func<int, Day, double> relativeRisk)
    {
        model.Lifecycle.Require("ModelBuilder.Modify", Phases.Setup | Phases.PostSetup);
        var modifier = new Hazard.Modifier(relativeRisk, maximum);
        if (model.Lifecycle.Current == Phases.PostSetup)
        {
            model.Hazard(rate).Add(modifier);
            return;
        }

        model.Dependencies.Need(owner, "rate", rate, ordered: false);
        model.Modifiers.Add((rate, modifier));
    }

    /// <summary>Makes something happen to chosen rows on chosen dates, such as a birthday or the end of a term.</summary>
    public Appointments Appointments(string name, TableKey table, Action<int, Day> keep) => new(this, name, Table(table), keep);

    /// <summary>Creates an enum column and the machine that moves rows between its states.</summary>
    public StateMachine<TState> StateMachine<TState>(ColumnKey<TState> key)
        where TState : unmanaged, Enum => new(this, key);

    /// <summary>Declares that this component raises events of a type. Several components may raise one type.</summary>
    public Publisher<TEvent> Publish<TEvent>()
        where TEvent : struct
    {
        if (!Setup().Publishers.TryGetValue(typeof(TEvent), out var publisher))
        {
            model.Publishers[typeof(TEvent)] = publisher = new Publisher<TEvent>();
        }

        return (Publisher<TEvent>)publisher;
    }

    /// <summary>Listens for events of a type. If no component raises them, the handler is never called.</summary>
    public void On<TEvent>(Action<TEvent> handler)
        where TEvent : struct => Publish<TEvent>().Listen(owner, handler);

    /// <summary>A named life event that tables count and event files list. Several components may record one name.</summary>
    public Milestone Milestone(string name, TableKey table)
    {
        if (!Setup().MilestoneList.Exists(milestone => milestone.Name == name))
        {
            model.MilestoneList.Add(new Milestone(name, Table(table)));
        }

        return model.Milestone(name);
    }

    /// <summary>Runs once every component is set up, when rates, traits and milestones can be found by name.</summary>
    public void AfterSetup(Action<Model> action) => Add(Moment.AfterSetup, () => action(model));

    /// <summary>Runs before the first day, to create or describe the starting rows. It does not run when a checkpoint is loaded.</summary>
    public void OnInitialize(Action action) => Add(Moment.Initialize, action);

    /// <summary>Runs as each day dawns, before its events: where observers look. The first day and the end date both dawn.</summary>
    public void EachMorning(Action<Day> action) => Add(Moment.Morning, () => action(Clock.Today));

    /// <summary>Runs on the morning of one date in every year.</summary>
    public void EachYear(int month, int dayOfMonth, Action<Day> action) => EachMorning(today =>
    {
        if (today.ToDateOnly() is var date && date.Day == dayOfMonth && date.Month == month)
        {
            action(today);
        }
    });

    /// <summary>Runs among each day's events, for events that happen to no existing row, such as immigration.</summary>
    public void EachDay(Action<Day> action) => Add(Moment.Daily, () => action(Clock.Today));

    /// <summary>Runs at the start of each step, before its events are chosen.</summary>
    public void OnStep(Action<Day> action) => Add(Moment.StepStart, () => action(Clock.Today));

    /// <summary>Runs after the last day of each step, with the first day of the next.</summary>
    public void OnStepEnd(Action<Day> action) => Add(Moment.StepEnd, () => action(Clock.Today));

    /// <summary>Runs when the run ends, after any last checkpoint, so a run extended later never sees its effects.</summary>
    public void OnFinish(Action action) => Add(Moment.Finish, action);

    /// <summary>Declares something that must hold between days. The function describes each violation.</summary>
    public void Invariant(string name, Func<IEnumerable<string>> violations) => Setup().Invariants.Add((name, violations));

    private void Add(Moment moment, Action action, [System.Runtime.CompilerServices.CallerMemberName] string call = "") =>
        Setup(call).Actions.Add(new(owner, (moment, action)));
}
