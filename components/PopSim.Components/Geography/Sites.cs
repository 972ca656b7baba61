using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>
/// Numbered sites of one kind, such as prisons or employers of one size, spread evenly over the area's people.
/// They are arithmetic, not rows, so every shard has the same ones at no cost in memory.
/// </summary>
internal sealed class Sites
{
    private readonly Area area;
    private readonly bool byState;
    private readonly (double Start, double People, int FirstSite, int Sites)[] regions;

    /// <param name="area">Where the sites are.</param>
    /// <param name="wanted">How many there should be, before rounding.</param>
    /// <param name="byState">Whether every state gets its own, at least one.</param>
    public Sites(Area area, double wanted, bool byState)
    {
        (this.area, this.byState) = (area, byState);
        regions = new (double, double, int, int)[byState ? States.Count : 1];
        for (var place = area.PlaceCount - 1; place >= 0; place--)
        {
            ref var region = ref regions[RegionOf(place)];
            (region.Start, region.People) = (area.PeopleBefore(place), region.People + area.Populations[place]);
        }

        foreach (ref var region in regions.AsSpan())
        {
            (region.FirstSite, region.Sites) = (Count, region.People == 0 ? 0 : Math.Max(1, (int)Math.Round(wanted * region.People / area.Population)));
            Count += region.Sites;
        }
    }

    public int Count { get; }

    /// <summary>The site that serves a random resident of a place.</summary>
    public int Near(int place, ref Draws draws)
    {
        var (start, people, firstSite, sites) = regions[RegionOf(place)];
        var position = area.PeopleBefore(place) - start + (draws.Uniform() * area.Populations[place]);
        return firstSite + Math.Min(sites - 1, (int)(position / people * sites));
    }

    /// <summary>The place of a random one of the people whom a site serves.</summary>
    public int PlaceOf(int site, ref Draws draws)
    {
        var index = 0;
        while (site >= regions[index].FirstSite + regions[index].Sites)
        {
            index++;
        }

        var (start, people, firstSite, sites) = regions[index];
        return area.PlaceAt(start + Math.Min(people - 0.5, (site - firstSite + draws.Uniform()) / sites * people));
    }

    private int RegionOf(int place) => byState ? (int)area.StateOf(place) : 0;
}
