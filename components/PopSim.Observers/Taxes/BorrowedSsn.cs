using PopSim.Components;
using PopSim.Engine;

namespace PopSim.Observers;

/// <summary>The number that a worker without an SSN gives an employer.</summary>
internal static class BorrowedSsn
{
    /// <summary>A housemate's SSN, or a valid-looking one if no housemate has any. Never an ITIN.</summary>
    public static int For(Frame frame, int person, ref Draws draws)
    {
        var lender = HouseholdMembers.PickOther(frame.Members[frame.Household[person]], person, frame.TaxId.Values, ref draws);
        if (lender != Table.None)
        {
            return frame.TaxId[lender];
        }

        // Areas run from 001 to 899, without 666.
        var area = 1 + draws.Below(898);
        return TaxIds.Of(area < 666 ? area : area + 1, 1 + draws.Below(99), 1 + draws.Below(9999));
    }
}
