using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>
/// Hands out SSNs and ITINs that are valid and unique by construction. Within each area number the shards take turns
/// along a keyed shuffle of its group and serial numbers.
/// </summary>
internal sealed class TaxIdIssuer(ModelBuilder model)
{
    private const int Serials = 9999;
    private const int Areas = 1000;

    // The areas that each state was given before numbers were randomised, in the order of the State enum (SSA, "Social Security Number Allocations").
    private const string StateRanges =
        "416-424|574|526-527 600-601 764-765|429-432 676-679|545-573 602-626|521-524 650-653|40-49|221-222|577-579|261-267 589-595 766-772|252-260 667-675|575-576 750-751|518-519|"
        + "318-361|303-317|478-485|509-515|400-407|433-439 659-665|4-7|212-220|10-34|362-386|468-477|425-428 587-588 752-755|486-500|516-517|505-508|530 680|1-3|135-158|"
        + "525 585 648-649|50-134|237-246 681-690|501-502|268-302|440-448|540-544|159-211|35-39|247-251 654-658|503-504|408-415 756-763|449-467 627-645|528-529 646-647|8-9|"
        + "223-231 691-699|531-539|232-236|387-399|520";

    private static readonly int[][] StateAreas = [.. StateRanges.Split('|').Select(Numbers)];
    private static readonly int[] SsnAreas = Numbers("1-665 667-899");
    private static readonly int[] SsnGroups = Numbers("1-99");
    private static readonly int[] ItinAreas = Numbers("900-999");
    private static readonly int[] ItinGroups = Numbers("50-65 70-88 90-92 94-99");

    private readonly int[] issued = model.State<int>("tax ids issued", Areas);
    private readonly ulong key = Keys.Combine(Keys.Of("tax ids"), model.Seed);
    private readonly Shard shard = model.Shard;

    /// <summary>An SSN from a state's areas, or from any when no state is given or its areas are used up.</summary>
    public int Ssn(State? state, ref Draws draws) =>
        (state is { } issuer ? Take(StateAreas[(int)issuer], SsnGroups, ref draws) : null) ?? Take(SsnAreas, SsnGroups, ref draws) ?? throw Exhausted("SSNs");

    public int Itin(ref Draws draws) => Take(ItinAreas, ItinGroups, ref draws) ?? throw Exhausted("ITINs");

    private static int[] Numbers(string ranges) =>
    [
        .. ranges.Split(' ').Select(range => range.Split('-').Select(end => int.Parse(end, System.Globalization.CultureInfo.InvariantCulture)).ToArray())
            .SelectMany(ends => Enumerable.Range(ends[0], ends[^1] - ends[0] + 1)),
    ];

    private static PopSimException Exhausted(string kind) => new($"The run has used all valid {kind}. Use a smaller population or an earlier end.");

    private int? Take(int[] areas, int[] groups, ref Draws draws)
    {
        var (start, numbers) = (draws.Below(areas.Length), groups.Length * Serials);
        for (var offset = 0; offset < areas.Length; offset++)
        {
            var area = areas[(start + offset) % areas.Length];
            var turn = ((long)issued[area] * shard.Count) + shard.Index;
            if (turn < numbers)
            {
                issued[area]++;
                var (group, serial) = Math.DivRem((int)new Permutation(numbers, key + (ulong)area).Apply(turn), Serials);
                return TaxIds.Of(area, groups[group], serial + 1);
            }
        }

        return null;
    }
}
