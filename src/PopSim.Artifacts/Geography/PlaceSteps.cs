using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Builds the list of places (the PUMAs of 2010) and their ZIP codes.</summary>
internal static class PlaceSteps
{
    /// <summary>How far 1 January 2019 lies between the censuses of April 2010 and April 2020.</summary>
    private const double DecadeElapsed = 0.875;

    private static readonly string[] Sources = ["puma_crosswalk", "migration_pumas", "state_estimates", "puma_zips", "postal_codes"];

    public static BuildStep Places { get; } = new("places", Sources, context =>
    {
        var overlaps = PumaCrosswalk.Read(context.File("puma_crosswalk"));
        var migrationPumas = MigrationPumas.Read(context.File("migration_pumas"));
        var populations = Populations(context, overlaps);
        var areas = PostalAreas.Read(context.File("puma_zips"), context.File("postal_codes"));
        var places = new TableRows("places", "state", "puma", "latitude", "longitude", "population", "migpuma");
        var zips = new TableRows("zips", "place", "zip", "city", "weight");
        foreach (var (place, (state, puma, population)) in populations.Index())
        {
            var parts = areas[(state, puma)].ToList();
            var total = parts.Count > 0
                ? parts.Sum(part => part.Share)
                : throw new InputException($"{context.File("puma_zips")}: PUMA {puma} of {state.Name()} has no known ZIP code. Add a row for it.");

            // The far Aleutians lie east of the 180th meridian; counting them westward keeps the mean in Alaska.
            var longitude = parts.Sum(part => part.Share * (part.Longitude > 0 ? part.Longitude - 360 : part.Longitude)) / total;
            var latitude = parts.Sum(part => part.Share * part.Latitude) / total;
            var migrationPuma = migrationPumas.TryGetValue((state, puma), out var code)
                ? code
                : throw new InputException($"{context.File("migration_pumas")}: PUMA {puma} of {state.Name()} is missing. Add a row for it.");
            places.Add(state, puma, Math.Round(latitude, 3), Math.Round(longitude, 3), population, migrationPuma);
            parts.ForEach(part => zips.Add(place, part.Zip, part.City, Digits.Round(part.Share / total, 2)));
        }

        context.Add(places);
        context.Add(zips);
        context.Add(SharesOf2020Pumas(overlaps, populations.Index().ToDictionary(place => (place.Item.State, place.Item.Puma), place => place.Index)));
    });

    /// <summary>How each PUMA of 2020 divides its people among the places.</summary>
    private static TableRows SharesOf2020Pumas(List<PumaOverlap> overlaps, Dictionary<(State, int), int> placeOf)
    {
        var rows = new TableRows("puma_crosswalk", "state", "puma", "place", "share");
        foreach (var parts in overlaps.Where(part => part.Population2020 > 0).GroupBy(part => (part.State, part.Puma2020)).OrderBy(parts => parts.Key))
        {
            var total = parts.Sum(part => (double)part.Population2020);
            foreach (var part in parts.OrderBy(part => part.Puma2010))
            {
                rows.Add(part.State, part.Puma2020, placeOf[(part.State, part.Puma2010)], Digits.Round(part.Population2020 / total, 3));
            }
        }

        return rows;
    }

    private static double Interpolate(PumaOverlap part) => part.Population2010 + (DecadeElapsed * (part.Population2020 - part.Population2010));

    /// <summary>Each PUMA's people, interpolated between the censuses and scaled to its state's estimate for 1 January 2019.</summary>
    private static List<(State State, int Puma, int Population)> Populations(BuildContext context, List<PumaOverlap> overlaps)
    {
        var estimates = context.Files("state_estimates").Select(CensusEstimates.ReadStates).FirstOrDefault(file => file.Has(2018) && file.Has(2019))
            ?? throw new InputException("No file of the source 'state_estimates' covers 2018 and 2019. Add NST-EST2020-ALLDATA.csv.");
        var pumas = overlaps
            .GroupBy(part => (part.State, Puma: part.Puma2010))
            .Select(parts => (parts.Key.State, parts.Key.Puma, People: parts.Sum(p => Interpolate(p))))
            .OrderBy(puma => puma.State).ThenBy(puma => puma.Puma).ToList();
        var scale = pumas.GroupBy(puma => puma.State).ToDictionary(
            state => state.Key,
            state => (estimates.People(2018, state.Key) + estimates.People(2019, state.Key)) / 2 / Math.Max(1, state.Sum(puma => puma.People)));
        return pumas.ConvertAll(puma => (puma.State, puma.Puma, (int)Math.Round(puma.People * scale[puma.State])));
    }
}
