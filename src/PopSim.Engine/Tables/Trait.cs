namespace PopSim.Engine;

/// <summary>How to read the number that a <see cref="Trait"/> gives.</summary>
public enum TraitKind
{
    /// <summary>A position in <see cref="Trait.Labels"/>.</summary>
    Category,

    /// <summary>0 for false and 1 for true.</summary>
    Flag,

    /// <summary>An integer.</summary>
    WholeNumber,

    /// <summary>Any number.</summary>
    Number,

    /// <summary>A <see cref="Day.Number"/>.</summary>
    Date,
}

/// <summary>
/// Something that can be asked of any row by name: a column, or a value derived from columns, such as age.
/// Specs use traits to name groups, table dimensions and the axes of rate tables.
/// </summary>
/// <param name="Table">The table whose rows have it.</param>
/// <param name="Name">Its name in specs.</param>
/// <param name="Kind">How to read its value.</param>
/// <param name="Of">Its value for a row on a date; NaN when the row has none.</param>
public sealed record Trait(TableKey Table, string Name, TraitKind Kind, Func<int, Day, double> Of)
{
    /// <summary>The spelling of each category.</summary>
    public IReadOnlyList<string> Labels { get; init; } = [];

    /// <summary>Whether observers that list everyone should add it to their output.</summary>
    public bool Reported { get; init; }
}
