namespace PopSim.Engine;

/// <summary>Moves rows between the states of an enum column. Transitions out of one state compete, and the earliest wins.</summary>
public sealed class StateMachine<TState>
    where TState : unmanaged, Enum
{
    private readonly ModelBuilder model;
    private readonly TableKey table;

    internal StateMachine(ModelBuilder model, ColumnKey<TState> key) => (this.model, table, States) = (model, key.Table, model.Provide(key));

    /// <summary>Each row's state. Set it when a row is added to give a starting state.</summary>
    public Column<TState> States { get; }

    /// <summary>Adds a transition at a constant rate. Its name serves as the name of both the rate and a milestone.</summary>
    public StateMachine<TState> Transition(string name, TState from, TState to, Rate rate, Action<int, Day>? onEnter = null) =>
        Transition(name, from, to, rate, (_, _) => rate, onEnter);

    /// <summary>Adds a transition whose rate depends on the row and the date, and never exceeds <paramref name="maximum"/>.</summary>
    public StateMachine<TState> Transition(string name, TState from, TState to, Rate maximum, Func<int, Day, Rate> rate, Action<int, Day>? onEnter = null)
    {
        var milestone = model.Milestone(name, table);
        model.Hazard(name, table, maximum, (row, day) => EqualityComparer<TState>.Default.Equals(States[row], from) ? rate(row, day) : default, (row, day) =>
        {
            States[row] = to;
            milestone.Record(row);
            onEnter?.Invoke(row, day);
        });
        return this;
    }
}
