using System.Globalization;
using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>Divides the places into regions. Those that the spec names come first, and each remaining place is in its census division.</summary>
internal sealed class RegionMap
{
    private readonly int[] regionOfPlace;

    /// <param name="model">Receives the refusal of any part that is unknown or is in two regions.</param>
    /// <param name="named">Each region's parts: a state, or a state's PUMAs as in "NY 3701-4114". PUMAs win over a whole state.</param>
    public RegionMap(ModelBuilder model, IReadOnlyDictionary<string, IReadOnlyList<string>> named)
    {
        var places = model.Service<Artifact>().Table("places");
        int[] states = places.Ints("state"), pumas = places.Ints("puma");
        var owners = new (string? Region, bool ByPuma)[places.RowCount];
        var parts = named.SelectMany(region => region.Value.Select(text => (Region: region.Key, Text: text, Part: Parse(text))));
        foreach (var (region, text, part) in parts.OrderBy(entry => entry.Part?.ByPuma))
        {
            var members = Enumerable.Range(0, places.RowCount)
                .Where(place =>
                    part is var (state, _, first, last) && states[place] == (int)state && pumas[place] >= first && pumas[place] <= last).ToList();
            var byPuma = part?.ByPuma == true;
            var rival = members.Where(place => owners[place].ByPuma == byPuma).Select(place => owners[place].Region)
                .FirstOrDefault(owner => owner is not null && owner != region);
            if (members.Count == 0)
            {
                model.Refuse(
                    $"regional_mobility.regions.{region}: '{text}' names no place. Use a state (NY), or a state and its PUMAs of 2010 (NY 3701-4114).");
            }
            else if (rival is not null)
            {
                model.Refuse($"regional_mobility.regions.{region}: '{text}' overlaps the region {rival}. Put each place in one region.");
            }

            members.ForEach(place => owners[place] = (region, byPuma));
        }

        int DivisionOf(int place) => Factors.DivisionOf((State)states[place]);
        var divided = Enumerable.Range(0, places.RowCount).Where(place => owners[place].Region is not null).Select(DivisionOf).ToHashSet();
        string NameOf(int division) => (divided.Contains(division) ? "Rest of " : "") + Factors.Division.Levels[division];
        string[] nameOfPlace = [.. owners.Select((owner, place) => owner.Region ?? NameOf(DivisionOf(place)))];
        Names = [.. nameOfPlace.Distinct().Order(StringComparer.Ordinal)];
        regionOfPlace = Array.ConvertAll(nameOfPlace, name => Array.IndexOf(Names, name));
    }

    public string[] Names { get; }

    public int this[int place] => regionOfPlace[place];

    private static (State State, bool ByPuma, int First, int Last)? Parse(string text)
    {
        if (States.Find(text) is { } whole)
        {
            return (whole, false, 0, int.MaxValue);
        }

        var space = text.LastIndexOf(' ');
        int?[] ends = [.. text[(space + 1)..].Split('-').Select(end =>
            int.TryParse(end, NumberStyles.None, CultureInfo.InvariantCulture, out var puma) ? puma : (int?)null)];
        return space > 0 && States.Find(text[..space]) is { } state && ends.Length <= 2 && ends[0] is { } first && ends[^1] is { } last
            ? (state, true, first, last)
            : null;
    }
}
