namespace PopSim.Engine;

/// <summary>Names a table of entities, such as people or households.</summary>
/// <param name="Name">The table's name.</param>
public sealed record TableKey(string Name);

/// <summary>Names a column and fixes its type, so that components share it without knowing one another.</summary>
/// <param name="Table">The table that holds it.</param>
/// <param name="Name">Its name in specs, tables and datasets.</param>
public sealed record ColumnKey<T>(TableKey Table, string Name)
    where T : unmanaged
{
    /// <summary>The value in a new row.</summary>
    public T Initial { get; init; }

    /// <summary>Whether observers that list everyone should add this column to their output.</summary>
    public bool Reported { get; init; }
}
