using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>Finds somewhere for people to go: a place, a household to join, or a new one.</summary>
internal sealed class HomeFinder
{
    private const int NearbyAttempts = 32;

    private readonly Residents residents;
    private readonly Housing housing;
    private readonly Choices choices;
    private readonly Clock clock;

    private HomeFinder(ModelBuilder model)
    {
        (residents, housing, choices, clock) = (Residents.Of(model), Housing.Of(model), Choices.Of(model), model.Clock);
        Destinations = Destinations.Of(model.Service<Artifact>(), residents.Area);
    }

    public Destinations Destinations { get; }

    public static HomeFinder Of(ModelBuilder model) => model.Shared(builder => new HomeFinder(builder));

    public int DestinationOf(int person, ref Draws draws)
    {
        var proposed = Destinations.From(residents.PlaceOf(person), ref draws);
        return choices.Destination?.Invoke(person, proposed) is { } chosen && residents.Area.Contains(chosen) ? chosen : proposed;
    }

    /// <summary>Moves a party into a new household, with its leader as the reference person.</summary>
    public int Found(ReadOnlySpan<int> party, int place)
    {
        var household = NewHouseholdFor(party[0], place);
        housing.Move(party, household, Relationship.ReferencePerson);
        return household;
    }

    public int NewHouseholdFor(int founder, int place) => housing.AddHousehold(Keys.Combine(residents.People.KeyOf(founder), clock.Today.Number), place);

    /// <summary>A random ordinary household in a place; failing that where its movers go; failing that anywhere. None if there is no other.</summary>
    public int HouseholdNear(int place, int except, ref Draws draws)
    {
        for (var attempt = 0; attempt < NearbyAttempts; attempt++)
        {
            var household = housing.ByPlace.Pick(attempt == 0 ? place : Destinations.From(place, ref draws), ref draws);
            if (household != Table.None && household != except)
            {
                return household;
            }
        }

        // Only a tiny population gets here, so the scan is short.
        var (rows, start) = (residents.Households.Count, draws.Below(residents.Households.Count));
        for (var offset = 0; offset < rows; offset++)
        {
            var household = (start + offset) % rows;
            if (household != except && residents.Reference[household] != Table.None)
            {
                return household;
            }
        }

        return Table.None;
    }
}
