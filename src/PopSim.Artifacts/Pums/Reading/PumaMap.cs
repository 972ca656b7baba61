using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>The artifact's places, which are the PUMAs of 2010, and the way to them from a PUMA of any vintage.</summary>
internal sealed class PumaMap
{
    private readonly Dictionary<(State, int), int> by2010 = [];
    private readonly Dictionary<(State, int), (int[] Places, double[] Shares)> by2020;
    private readonly int[][] byState;

    public PumaMap(ArtifactTable places, ArtifactTable crosswalk)
    {
        StateOf = Array.ConvertAll(places.Ints("state"), state => (State)state);
        (Population, MigrationPuma) = (places.Doubles("population"), places.Ints("migpuma"));
        (Latitude, Longitude) = (places.Doubles("latitude"), places.Doubles("longitude"));
        foreach (var (place, puma) in places.Ints("puma").Index())
        {
            by2010[(StateOf[place], puma)] = place;
        }

        byState = [.. Enum.GetValues<State>().Select(state => Enumerable.Range(0, Count).Where(place => StateOf[place] == state).ToArray())];
        var (states, pumas, targets, shares) = (crosswalk.Ints("state"), crosswalk.Ints("puma"), crosswalk.Ints("place"), crosswalk.Doubles("share"));
        by2020 = Enumerable.Range(0, crosswalk.RowCount).GroupBy(row => ((State)states[row], pumas[row]))
            .ToDictionary(rows => rows.Key, rows => (rows.Select(row => targets[row]).ToArray(), rows.Select(row => shares[row]).ToArray()));
    }

    public int Count => StateOf.Length;

    public State[] StateOf { get; }

    public double[] Population { get; }

    public int[] MigrationPuma { get; }

    public double[] Latitude { get; }

    public double[] Longitude { get; }

    public static PumaMap Of(BuildContext context) =>
        context.Shared(nameof(PumaMap), () => new PumaMap(context.Table("places"), context.Table("puma_crosswalk")));

    public int[] PlacesIn(State state) => byState[(int)state];

    /// <summary>
    /// A household's place, or -1 if the state has no such PUMA. One in a PUMA of 2020 goes to an overlapping place, in proportion
    /// to the people they share, and one with no PUMA (-1) to any place in its state. Its serial number decides which.
    /// </summary>
    public int Locate(HouseholdKey household, int puma, bool is2020)
    {
        var draws = new Draws((ulong)household.Packed);
        if (puma < 0)
        {
            var places = PlacesIn(household.State);
            return places.Length == 0 ? -1 : places[draws.Pick(Array.ConvertAll(places, place => Population[place]))];
        }

        return !is2020 ? by2010.GetValueOrDefault((household.State, puma), -1)
            : by2020.TryGetValue((household.State, puma), out var overlaps) ? overlaps.Places[draws.Pick(overlaps.Shares)]
            : -1;
    }
}
