using PopSim.Artifacts;
using PopSim.Components;
using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>What a world holds of one life.</summary>
/// <param name="SimulantId">The person.</param>
/// <param name="Events">Their life events in order; none if the event observer was off.</param>
/// <param name="Snapshots">The person on each morning when everyone was recorded, from the first on which they existed to the first after a death.</param>
/// <param name="Children">Everyone linked to them as mother or father, eldest first.</param>
internal sealed record PersonHistory(long SimulantId, IReadOnlyList<PersonEvent> Events, IReadOnlyList<PersonSnapshot> Snapshots,
    IReadOnlyList<Relative> Children);

/// <summary>A life event. Places are rows of the artifact's <c>places</c>, or -1.</summary>
internal sealed record PersonEvent(Day Date, string Name, long HouseholdId, int FromPlace, int ToPlace);

/// <summary>Someone in a person's life. The relationship is to the reference person of the relative's own household.</summary>
internal sealed record Relative(long SimulantId, string Name, Day BirthDate, Relationship Relationship);

/// <summary>A person on one morning. For the dead and those abroad, the household is the last that they lived in.</summary>
internal sealed record PersonSnapshot
{
    public required Day Date { get; init; }

    public required Presence Presence { get; init; }

    public required string FirstName { get; init; }

    public required string MiddleName { get; init; }

    public required string LastName { get; init; }

    public required Day BirthDate { get; init; }

    public required Sex Sex { get; init; }

    public required Race Race { get; init; }

    public required bool BornInUs { get; init; }

    public required long HouseholdId { get; init; }

    /// <summary>One line, such as "12 oak st apt 3, Dayton, OH 45402"; only the state in a model without addresses.</summary>
    public required string Address { get; init; }

    public required State State { get; init; }

    public required HousingType HousingType { get; init; }

    public required Relationship Relationship { get; init; }

    public required MaritalStatus MaritalStatus { get; init; }

    /// <summary>The employer's name, or null without a job.</summary>
    public required string? Employer { get; init; }

    /// <summary>Yearly pay in 2020 dollars.</summary>
    public required int Income { get; init; }

    public required Relative? Partner { get; init; }

    public required Relative? Mother { get; init; }

    public required Relative? Father { get; init; }

    /// <summary>The household's other members; none in group quarters.</summary>
    public required IReadOnlyList<Relative> Housemates { get; init; }
}
