using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>The table of households and group-quarters facilities, and its built-in columns.</summary>
public static class Homes
{
    /// <summary>Every household there has been. One that has emptied is an inactive row; a facility stays.</summary>
    public static TableKey Table { get; } = new("households");

    /// <summary>The PUMA, as a row of the artifact's places.</summary>
    public static ColumnKey<short> Place { get; } = new(Table, "place");

    /// <summary>An ordinary household, or a type of group quarters.</summary>
    public static ColumnKey<HousingType> HousingType { get; } = new(Table, "housing_type");

    /// <summary>The number of members.</summary>
    public static ColumnKey<int> Size { get; } = new(Table, "size");

    /// <summary>The reference person; -1 in group quarters.</summary>
    public static ColumnKey<int> Reference { get; } = new(Table, "reference_person") { Initial = Engine.Table.None };

    /// <summary>The head of the list of members.</summary>
    internal static ColumnKey<int> FirstMember { get; } = new(Table, "first_member") { Initial = Engine.Table.None };

    /// <summary>The dwelling's number within its place, unique across shards. Facility n, in any shard, has dwelling -1 - n.</summary>
    internal static ColumnKey<int> Dwelling { get; } = new(Table, "dwelling");

    /// <summary>The PO box that takes the mail, or 0.</summary>
    internal static ColumnKey<short> PoBox { get; } = new(Table, "po_box");
}
