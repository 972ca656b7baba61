namespace PopSim.Artifacts;

/// <summary>The columns that person and housing files share.</summary>
internal sealed class UnitColumns(PumsRows rows)
{
    private const int AdjustmentScale = 1_000_000;

    private static readonly State?[] ByFips = [.. Enumerable.Range(0, 100).Select(States.FromFips)];

    private readonly int serial = rows.Column("SERIALNO");
    private readonly int state = rows.Column("ST", "STATE");
    private readonly int adjustment = rows.Find("ADJINC");

    public static State? StateOf(int fips) => fips is >= 0 and < 100 ? ByFips[fips] : null;

    /// <summary>The current row's housing unit, or null in Puerto Rico.</summary>
    public HouseholdKey? Key()
    {
        var fips = rows.Int(state);
        if (fips == PumsCodes.PuertoRico)
        {
            return null;
        }

        var known = StateOf(fips) ?? throw rows.Error(state, "is not the FIPS code of a state. Correct the cell.");
        return HouseholdKey.Read(rows, serial, known, (int)Math.Round(IncomeFactor() * AdjustmentScale));
    }

    /// <summary>ADJINC, which files hold in millionths and the Bureau's API as a factor.</summary>
    public double IncomeFactor() => rows.Number(adjustment) switch
    {
        double.NaN => 1,
        >= 0.5 and <= 2 and var factor => factor,
        >= 0.5 * AdjustmentScale and <= 2 * AdjustmentScale and var millionths => millionths / AdjustmentScale,
        _ => throw rows.Error(adjustment, "is not an income adjustment, such as 1013097. Correct the cell."),
    };
}
