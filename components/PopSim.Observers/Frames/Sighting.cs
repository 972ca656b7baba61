using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Observers;

/// <summary>A person on a date: those of their cells that can change. The rest come from any later <see cref="Frame"/>.</summary>
/// <param name="Person">The row.</param>
/// <param name="Day">The date.</param>
/// <param name="Home">Where they live.</param>
/// <param name="Relationship">Their relationship to its reference person.</param>
/// <param name="LastName">The code of their surname.</param>
/// <param name="TaxId">Their SSN or ITIN.</param>
/// <param name="Housemate">Someone whose details a careless respondent could give in place of theirs, or <see cref="Table.None"/>.</param>
internal readonly record struct Sighting(int Person, Day Day, Home Home, Relationship Relationship, long LastName, int TaxId, int Housemate);

/// <summary>A household or facility, and its address.</summary>
internal readonly record struct Home(int Household, int Place, int Dwelling, int PoBox, HousingType Type);
