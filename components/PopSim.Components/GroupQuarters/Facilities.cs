using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>The group-quarters facilities. All shards have the same ones; a shard gives one a row when its first resident comes.</summary>
internal sealed class Facilities
{
    private const int Types = 6;
    private const int TypesPerKind = 3;

    private readonly Residents residents;
    private readonly Column<int> dwelling;
    private readonly RandomStream stream;
    private readonly Sites[] sites = new Sites[Types];
    private readonly int[] firstFacility = new int[Types + 1];
    private readonly double[] typeWeights = new double[(AgeSexRates.OldestAge + 1) * Types];

    // Each facility's row plus one, so that the starting zeros mean no row yet.
    private readonly int[] rows;

    private Facilities(ModelBuilder model)
    {
        (residents, dwelling, stream) = (Residents.Of(model), model.Optional(Homes.Dwelling), model.Stream("facility places"));
        var settings = model.Settings("group_quarters", new FacilitySettings());
        for (var i = 0; i < Types; i++)
        {
            var wanted = settings.OneFacilityPerType ? 1 : settings.FacilitiesPerMillion[(HousingType)(i + 1)] * model.Shard.TotalSize / 1e6;
            sites[i] = new Sites(residents.Area, wanted, byState: !settings.OneFacilityPerType);
            firstFacility[i + 1] = firstFacility[i] + sites[i].Count;
        }

        for (var age = 0; age <= AgeSexRates.OldestAge; age++)
        {
            var weights = settings.TypeWeights.Where(band => band.Key <= age).MaxBy(band => band.Key).Value;
            for (var i = 0; i < Types; i++)
            {
                typeWeights[(age * Types) + i] = settings.TypeByAge ? weights.GetValueOrDefault((HousingType)(i + 1)) : 1;
            }
        }

        rows = model.State<int>("facility rows", firstFacility[^1]);
    }

    /// <summary>The place and dwelling of the first military facility, which is also the military employer's address.</summary>
    public (int Place, int Dwelling) MilitaryHeadquarters => (PlaceOf(HousingType.Military, 0), ~firstFacility[(int)HousingType.Military - 1]);

    public static Facilities Of(ModelBuilder model) => model.Shared(builder => new Facilities(builder));

    /// <summary>The weights of the three institutional types, or of the three others, at an age.</summary>
    public ReadOnlySpan<double> TypeWeights(int age, bool institutional) =>
        typeWeights.AsSpan((Math.Min(age, AgeSexRates.OldestAge) * Types) + (institutional ? 0 : TypesPerKind), TypesPerKind);

    public HousingType TypeFor(int age, bool institutional, ref Draws draws) =>
        (institutional ? HousingType.Carceral : HousingType.College) + (byte)draws.Pick(TypeWeights(age, institutional));

    /// <summary>The household row of a facility of a type that serves a place.</summary>
    public int Near(HousingType type, int place, ref Draws draws)
    {
        var site = sites[(int)type - 1].Near(place, ref draws);
        var facility = firstFacility[(int)type - 1] + site;
        if (rows[facility] == 0)
        {
            var row = residents.Households.Add(Keys.Combine(stream.Key, facility));
            (residents.Place[row], residents.HousingType[row], dwelling[row]) = ((short)PlaceOf(type, site), type, ~facility);
            rows[facility] = row + 1;
        }

        return rows[facility] - 1;
    }

    private int PlaceOf(HousingType type, int site)
    {
        var draws = stream.For(Keys.Combine((ulong)type, site));
        return sites[(int)type - 1].PlaceOf(site, ref draws);
    }
}
