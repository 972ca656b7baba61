using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>A ZIP code's part of a PUMA, with the ZIP code's city and centre.</summary>
internal sealed record PostalArea(State State, int Puma, int Zip, string City, double Share, double Latitude, double Longitude);

/// <summary>Joins a PUMA-to-ZIP table to GeoNames' postal codes.</summary>
internal static class PostalAreas
{
    /// <summary>A ZIP code is kept only where GeoNames knows it and puts it in the PUMA's state.</summary>
    public static ILookup<(State State, int Puma), PostalArea> Read(string pumaZipsPath, string postalCodesPath)
    {
        var towns = ReadGeoNames(postalCodesPath);
        using var file = DelimitedFile.Open(pumaZipsPath, "puma", "zipcode");
        int state = file.Column("state"), puma = file.Column("puma"), zip = file.Column("zipcode", "zip"), share = file.Column("proportion");
        var areas = new List<PostalArea>();
        while (file.Read())
        {
            if (file.StateByFips(state) is { } known && file.Amount(share) > 0 && towns.TryGetValue((known, file.Int(zip)), out var town))
            {
                areas.Add(town with { Puma = file.Int(puma), Share = file.Amount(share) });
            }
        }

        return areas.OrderBy(area => area.Zip).ToLookup(area => (area.State, area.Puma));
    }

    private static Dictionary<(State, int), PostalArea> ReadGeoNames(string path)
    {
        using var file = DelimitedFile.OpenHeadless(InputFiles.Open(path), path,
            "country", "zip", "city", "state_name", "state", "county", "county_code", "community", "community_code", "latitude", "longitude", "accuracy");
        int zip = file.Column("zip"), city = file.Column("city"), state = file.Column("state");
        int latitude = file.Column("latitude"), longitude = file.Column("longitude");
        var towns = new Dictionary<(State, int), PostalArea>();
        while (file.Read())
        {
            if (States.Find(file.Text(state)) is { } known)
            {
                var town = new PostalArea(
                    known, Puma: 0, file.Within(zip, 0, 99_999), file.Word(city), Share: 0, file.Double(latitude), file.Double(longitude));
                towns.TryAdd((known, town.Zip), town);
            }
        }

        return towns.Count > 0 ? towns : throw file.Lacks("ZIP code in any state");
    }
}
