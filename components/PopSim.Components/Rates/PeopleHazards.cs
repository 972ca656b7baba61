using PopSim.Engine;

namespace PopSim.Components;

/// <summary>Declares hazards of people with the hints that make them quick.</summary>
internal static class PeopleHazards
{
    /// <summary>Adds the hazard's limit for each age and sex, and fetches the columns that most rates read.</summary>
    public static Hazard LimitedTo(this Hazard hazard, ModelBuilder model, RateLimit limit)
    {
        var residents = Residents.Of(model);
        AgeStrata.Of(model).Limit(hazard, limit);
        return hazard.Touches(residents.BirthDate).Touches(residents.Sex).Touches(residents.Relationship).Touches(residents.Household);
    }

    /// <summary>Also fetches the columns that a change of household reads.</summary>
    public static void Moving(this Hazard hazard, Residents residents) =>
        hazard.Touches(residents.Race).Touches(residents.Partner).Touches(residents.MaritalStatus).Touches(residents.NextMember)
            .Touches(residents.Mother).Touches(residents.Father).Touches(residents.Guardian1).Touches(residents.YoungestChild);
}
