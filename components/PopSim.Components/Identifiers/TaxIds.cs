namespace PopSim.Components;

/// <summary>Reads a person's nine-digit number. Areas 900 to 999 are ITINs.</summary>
internal static class TaxIds
{
    private const int LowestItin = 900_000_000;

    public static bool IsSsn(int taxId) => taxId is > 0 and < LowestItin;

    public static bool IsItin(int taxId) => taxId >= LowestItin;

    public static int Of(int area, int group, int serial) => (area * 1_000_000) + (group * 10_000) + serial;
}
