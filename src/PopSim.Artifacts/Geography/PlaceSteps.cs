using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Builds the list of places (the PUMAs of 2010) and their ZIP codes.</summary>
internal static class PlaceSteps
{
    /// <summary>How far 1 January 2019 lies between the censuses of April 2010 and April 2020.</summary>
    private const double DecadeElapsed = 0.875;

    public static BuildStep Places { get; } = new("places", ["puma_crosswalk", "state_estimates", "puma_zips", "postal_codes"], context =>
    {
        var populations = Populations(context);
        var areas = PostalAreas.Read(context.File("puma_zips"), context.File("postal_codes"));
        var places = new TableRows("places", "state", "puma", "latitude", "longitude", "population");
        var zips = new TableRows("zips", "place", "zip", "city", "weight");
        foreach (var (place, (state, puma, population)) in populations.Index())
        {
            var parts = areas[(state, puma)].ToList();
            var total = parts.Count > 0
                ? parts.Sum(part => part.Share)
                : throw new InputException($"{context.File("puma_zips")}: PUMA {puma} of {state.Name()} has no known ZIP code. Add a row for it.");

            // The far Aleutians lie east of the 180th meridian; counting them westward keeps the mean in Alaska.
            var longitude = parts.Sum(part => part.Share * (part.Longitude > 0 ? part.Longitude - 360 : part.Longitude)) / total;
            places.Add(state, puma, Math.Round(parts.Sum(part => part.Share * part.Latitude) / total, 3), Math.Round(longitude, 3), population);
            parts.ForEach(part => zips.Add(place, part.Zip, part.City, Digits.Round(part.Share / total, 2)));
        }

        context.Add(places);
        context.Add(zips);
    });

    private static double Interpolate(PumaOverlap part) => part.Population2010 + (DecadeElapsed * (part.Population2020 - part.Population2010));

    /// <summary>Each PUMA's people, interpolated between the censuses and scaled to its state's estimate for 1 January 2019.</summary>
    private static List<(State State, int Puma, int Population)> Populations(BuildContext context)
    {
        var estimates = context.Files("state_estimates").Select(CensusEstimates.ReadStates).FirstOrDefault(file => file.Has(2018) && file.Has(2019))
            ?? throw new InputException("No file of the source 'state_estimates' covers 2018 and 2019. Add NST-EST2020-ALLDATA.csv.");
        var pumas = PumaCrosswalk.Read(context.File("puma_crosswalk"))
            .GroupBy(part => (part.State, Puma: part.Puma2010))
            .Select(parts => (parts.Key.State, parts.Key.Puma, People: parts.Sum(p => Interpolate(p))))
            .OrderBy(puma => puma.State).ThenBy(puma => puma.Puma).ToList();
        var scale = pumas.GroupBy(puma => puma.State).ToDictionary(
            state => state.Key,
            state => (estimates.People(2018, state.Key) + estimates.People(2019, state.Key)) / 2 / Math.Max(1, state.Sum(puma => puma.People)));
        return pumas.ConvertAll(puma => (puma.State, puma.Puma, (int)Math.Round(puma.People * scale[puma.State])));
    }
}
