using PopSim.Components;

namespace PopSim.Datasets;

/// <summary>Fills whichever columns of an address a block has.</summary>
internal sealed class AddressCells
{
    private readonly RecordColumn? number, street, unit, poBox, city, state, zipCode;
    private readonly Lexicon? streets, units, cities;
    private readonly int[] zipCodes = [], zipPlaces = [], states;

    /// <summary>Finds the columns whose names start with a prefix, such as <c>employer_</c>.</summary>
    public AddressCells(RecordBlock block, string prefix, WorldText text)
    {
        (number, street, unit) = (block.Find(prefix + "street_number"), block.Find(prefix + "street_name"), block.Find(prefix + "unit_number"));
        (poBox, city, state, zipCode) =
            (block.Find(prefix + "po_box"), block.Find(prefix + "city"), block.Find(prefix + "state"), block.Find(prefix + "zipcode"));
        Columns = [.. new[] { number, street, unit, poBox, city, state, zipCode }.OfType<RecordColumn>()];
        states = text.States;
        if (Columns.Length > 0 && text.Addresses is not null)
        {
            (streets, units, cities, zipCodes, zipPlaces) = (text.Streets, text.Units, text.Cities, text.ZipCodes, text.ZipPlaces);
        }
    }

    public RecordColumn[] Columns { get; }

    public void SetStreetAddress(int row, in Address address)
    {
        number?.Set(row, address.Number);
        street?.SetEntry(row, streets!, address.Street);
        if (address.Unit != 0)
        {
            unit?.SetEntry(row, units!, address.Unit);
        }

        SetTown(row, address.Zip);
    }

    public void SetPoBox(int row, int box, in Address postOffice)
    {
        poBox?.Set(row, box);
        SetTown(row, postOffice.Zip);
    }

    /// <summary>All that is known in a model without addresses.</summary>
    public void SetState(int row, int place) => state?.Set(row, states[place]);

    private void SetTown(int row, int zip)
    {
        city?.SetEntry(row, cities!, zip);
        zipCode?.Set(row, zipCodes[zip]);
        SetState(row, zipPlaces[zip]);
    }
}
