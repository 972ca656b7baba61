namespace PopSim.Engine;

/// <summary>A named kind of life event, such as birth or marriage, that tables count and event files list.</summary>
public sealed class Milestone
{
    internal Milestone(string name, Table table) => (Name, Table) = (name, table);

    /// <summary>Raised with the row and the detail each time the milestone is recorded. Its date is the clock's today.</summary>
    public event Action<int, int>? Recorded;

    /// <summary>Its name in specs and files.</summary>
    public string Name { get; }

    /// <summary>The table whose rows it happens to.</summary>
    public Table Table { get; }

    /// <summary>Notes that it has happened to a row today.</summary>
    /// <param name="row">The row concerned.</param>
    /// <param name="detail">A number whose meaning depends on the milestone, such as the place that a mover left.</param>
    public void Record(int row, int detail = Table.None) => Recorded?.Invoke(row, detail);
}
