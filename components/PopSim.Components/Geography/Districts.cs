namespace PopSim.Components;

/// <summary>Groups neighbouring places of one state into districts: the markets in which partners are sought.</summary>
internal sealed class Districts
{
    // About 200 districts leave a few single people of each age and sex in each, even in a run of 100,000.
    private const int DistrictsWanted = 150;

    private readonly short[] districts;

    public Districts(Area area)
    {
        districts = new short[area.PlaceCount];
        var places = Enumerable.Range(0, area.PlaceCount).Where(area.Contains).ToList();
        foreach (var state in places.GroupBy(area.StateOf))
        {
            Split([.. state], area, mostPlaces: Math.Max(1, places.Count / DistrictsWanted));
        }
    }

    public int Count { get; private set; }

    public int Of(int place) => districts[place];

    /// <summary>Halves a set of places across its longer side until the parts are small enough.</summary>
    private void Split(int[] places, Area area, int mostPlaces)
    {
        if (places.Length <= mostPlaces)
        {
            Array.ForEach(places, place => districts[place] = (short)Count);
            Count++;
            return;
        }

        Func<int, float> east = place => area.PositionOf(place).East, north = place => area.PositionOf(place).North;
        int[] sorted = [.. places.OrderBy(places.Max(east) - places.Min(east) > places.Max(north) - places.Min(north) ? east : north)];
        Split(sorted[..(sorted.Length / 2)], area, mostPlaces);
        Split(sorted[(sorted.Length / 2)..], area, mostPlaces);
    }
}
