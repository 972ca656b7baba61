namespace PopSim.Engine;

/// <summary>What tables need to know about a model's people, which the engine cannot tell from their columns.</summary>
/// <param name="People">The table of people.</param>
public sealed record Lives(TableKey People)
{
    /// <summary>The date column that <c>age</c> and <c>cohort</c> come from.</summary>
    public string BirthDate { get; init; } = "date_of_birth";

    /// <summary>The person who stands for a person's present household. People who share a household must share one.</summary>
    public Func<int, int> Head { get; init; } = person => person;

    /// <summary>A person's mother, or <see cref="Table.None"/>.</summary>
    public Func<int, int> Mother { get; init; } = _ => Table.None;

    /// <summary>For other tables, the person who stands for a row, or <see cref="Table.None"/>.</summary>
    public IReadOnlyDictionary<TableKey, Func<int, int>> Owners { get; init; } = new Dictionary<TableKey, Func<int, int>>();

    /// <summary>Columns that never change. Person-years by these alone cost nothing until a person leaves.</summary>
    public IReadOnlyList<string> FixedColumns { get; init; } = [];

    /// <summary>The milestones at which people leave or return. Naming them saves a search of the population.</summary>
    public IReadOnlyList<string> PresenceEvents { get; init; } = [];

    /// <summary>Gives the real population that the starting population stands for, or null for none. It is called after setup.</summary>
    public Func<double?> RealSize { get; init; } = () => null;
}
