using PopSim.Components;
using PopSim.Observers;

namespace PopSim.Datasets;

/// <summary>Fills whichever columns about a household a block has. Consecutive rows of one household share their cells.</summary>
internal sealed class HomeCells
{
    private readonly ShardView view;
    private readonly AddressBook? addresses;
    private readonly RecordColumn? householdId, addressId, housingType;
    private readonly AddressCells physical, mailing;
    private readonly RecordColumn[] all;
    private Home lastHome;
    private int lastRow = -1;

    public HomeCells(ShardView view, RecordBlock block)
    {
        (this.view, addresses) = (view, view.Text.Addresses);
        (householdId, addressId, housingType) = (block.Find("household_id"), block.Find("address_id"), block.Find("housing_type"));
        (physical, mailing) = (new AddressCells(block, "", view.Text), new AddressCells(block, "mailing_address_", view.Text));
        all = [.. new[] { householdId, addressId, housingType }.OfType<RecordColumn>(), .. physical.Columns, .. mailing.Columns];
    }

    public void Set(int row, in Home home)
    {
        if (lastRow >= 0 && home == lastHome)
        {
            foreach (var column in all)
            {
                column.Copy(lastRow, row);
            }

            return;
        }

        (lastHome, lastRow) = (home, row);
        householdId?.Set(row, view.HouseholdId(home.Household, home.Dwelling));
        housingType?.Set(row, (long)home.Type);
        if (addresses is null)
        {
            physical.SetState(row, home.Place);
            mailing.SetState(row, home.Place);
            return;
        }

        addressId?.Set(row, view.AddressId(home));
        if (physical.Columns.Length > 0)
        {
            physical.SetStreetAddress(row, addresses.Home(home.Place, home.Dwelling));
        }

        if (mailing.Columns.Length > 0 && home.PoBox != 0)
        {
            mailing.SetPoBox(row, home.PoBox, addresses.PoBox(home.Place, home.Dwelling, home.PoBox));
        }
        else if (mailing.Columns.Length > 0)
        {
            // Only the tax forms have a mailing address, and only they list nearly everyone every year.
            mailing.SetStreetAddress(row, view.HomeAddresses.Of(home, addresses, view.Frame.HouseholdCount));
        }
    }
}
