using PopSim.Components;
using PopSim.Engine;
using PopSim.Observers;

namespace PopSim.Datasets;

/// <summary>Adds records to a block, and fills whichever of the standard columns it has.</summary>
internal sealed class PersonCells(ShardView view, RecordBlock block)
{
    private readonly Frame frame = view.Frame;
    private readonly NameCells names = new(view, block, "");
    private readonly HomeCells home = new(view, block);
    private readonly Housemates housemates = new(view, block);
    private readonly RecordColumn? id = block.Find("simulant_id"), year = block.Find("year") ?? block.Find("tax_year");
    private readonly RecordColumn? age = block.Find("age"), birthDate = block.Find("date_of_birth"), ssn = block.Find("ssn");
    private readonly RecordColumn? sex = block.Find("sex"), race = block.Find("race_ethnicity");
    private readonly RecordColumn? relationship = block.Find("relationship_to_reference_person");
    private readonly RecordColumn? copyAge = block.Find("copy_age"), copyBirthDate = block.Find("copy_date_of_birth"), copySsn = block.Find("copy_ssn");

    /// <summary>Whether a column is filled from the person or their home.</summary>
    public static bool Fills(string column) => column.StartsWith("mailing_address_", StringComparison.Ordinal) || column
        is "simulant_id" or "household_id" or "address_id" or "year" or "tax_year" or "first_name" or "middle_name" or "middle_initial" or "last_name"
        or "age" or "date_of_birth" or "ssn" or "sex" or "race_ethnicity" or "relationship_to_reference_person" or "housing_type"
        or "street_number" or "street_name" or "unit_number" or "city" or "state" or "zipcode";

    /// <summary>Adds a record of a person as the frame shows them, and returns its row.</summary>
    /// <param name="person">The person's row.</param>
    /// <param name="occasion">Tells the person's records of one year apart.</param>
    public int Add(int person, long occasion = 0) => Add(frame.See(person, housemates.Pick(person)), occasion);

    /// <summary>Adds a record of a person as they were seen, and returns its row.</summary>
    public int Add(in Sighting seen, long occasion)
    {
        var person = seen.Person;
        var simulantId = view.SimulantId(person);
        var row = block.Add(ShardView.Key(simulantId, occasion));
        id?.Set(row, simulantId);
        year?.Set(row, block.Year);
        names.Set(row, person, seen.LastName);
        home.Set(row, seen.Home);
        age?.Set(row, frame.Age(person, seen.Day));
        birthDate?.Set(row, frame.BirthDate[person]);
        sex?.Set(row, (long)frame.Sex[person]);
        race?.Set(row, (long)frame.Race[person]);
        relationship?.Set(row, (long)seen.Relationship);
        if (TaxIds.IsSsn(seen.TaxId))
        {
            ssn?.Set(row, seen.TaxId);
        }

        if (seen.Housemate != Table.None)
        {
            copyAge?.Set(row, frame.Age(seen.Housemate, seen.Day));
            copyBirthDate?.Set(row, frame.BirthDate[seen.Housemate]);
            copySsn?.Set(row, frame.TaxId[seen.Housemate]);
        }

        return row;
    }

    /// <summary>Sets a cell to the simulant id of a link, or leaves it null.</summary>
    public void SetLink(RecordColumn column, int row, int person)
    {
        if (person != Table.None)
        {
            column.Set(row, view.SimulantId(person));
        }
    }
}
