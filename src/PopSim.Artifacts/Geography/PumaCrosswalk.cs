using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>The part of a 2010 PUMA that lies in a 2020 PUMA, with its people at each census.</summary>
internal sealed record PumaOverlap(State State, int Puma2010, int Puma2020, int Population2010, int Population2020);

/// <summary>Reads IPUMS's crosswalk between the PUMAs of 2010 and 2020.</summary>
internal static class PumaCrosswalk
{
    /// <summary>The overlaps in the 50 states and DC. Slivers that cross a state line come from boundary corrections, and are left out.</summary>
    public static List<PumaOverlap> Read(string path)
    {
        using var file = DelimitedFile.Open(path, "PUMA10", "PUMA20");
        int state10 = file.Column("State10"), puma10 = file.Column("PUMA10"), state20 = file.Column("State20"), puma20 = file.Column("PUMA20");
        int people10 = file.Column("Part_Pop10"), people20 = file.Column("Part_Pop20");
        var overlaps = new List<PumaOverlap>();
        while (file.Read())
        {
            if (!file.IsMissing(state10) && !file.IsMissing(state20) && file.StateByFips(state10) is { } state && file.StateByFips(state20) == state)
            {
                overlaps.Add(new(state, file.Int(puma10), file.Int(puma20), People(file, people10), People(file, people20)));
            }
        }

        return overlaps.Count > 0 ? overlaps : throw file.Lacks("PUMA in any state");
    }

    private static int People(DelimitedFile file, int column) => file.IsMissing(column) ? 0 : file.Within(column, 0, 100_000_000);
}
