using PopSim.Artifacts;
using static PopSim.Datasets.DatasetColumn;
using static PopSim.Datasets.NoiseType;

namespace PopSim.Datasets;

/// <summary>The columns that datasets share, with pseudopeople's names, formats and noise.</summary>
public static class StandardColumns
{
    private static readonly NoiseType[] Words = [LeaveBlank, MakePhoneticErrors, MakeOcrErrors, MakeTypos];
    private static readonly NoiseType[] Digits = [LeaveBlank, WriteWrongDigits, MakeOcrErrors, MakeTypos];

    /// <summary><c>simulant_id</c>.</summary>
    public static DatasetColumn SimulantId { get; } = TrueId("simulant_id", "The person. The same in every dataset and year.");

    /// <summary><c>household_id</c>.</summary>
    public static DatasetColumn HouseholdId { get; } = TrueId("household_id", "The household or group quarters.");

    /// <summary><c>first_name</c>.</summary>
    public static DatasetColumn FirstName { get; } =
        Text("first_name", "First name.", LeaveBlank, UseNickname, UseFakeName, MakePhoneticErrors, MakeOcrErrors, MakeTypos);

    /// <summary><c>middle_name</c>.</summary>
    public static DatasetColumn MiddleName { get; } = FirstName with { Name = "middle_name", Description = "Middle name." };

    /// <summary><c>middle_initial</c>.</summary>
    public static DatasetColumn MiddleInitial { get; } = Text("middle_initial", "First letter of the middle name.", Words);

    /// <summary><c>last_name</c>.</summary>
    public static DatasetColumn LastName { get; } =
        Text("last_name", "Last name.", LeaveBlank, UseFakeName, MakePhoneticErrors, MakeOcrErrors, MakeTypos);

    /// <summary><c>age</c>, with the helper <c>copy_age</c>.</summary>
    public static DatasetColumn Age { get; } = new("age", ColumnKind.Text, "Completed years.")
    {
        Noise = [LeaveBlank, CopyFromHouseholdMember, MisreportAge, WriteWrongDigits, MakeOcrErrors, MakeTypos],
        HousemateColumn = "copy_age",
    };

    /// <summary><c>date_of_birth</c> as MM/DD/YYYY, with the helper <c>copy_date_of_birth</c>.</summary>
    public static DatasetColumn DateOfBirth { get; } = new("date_of_birth", ColumnKind.Text, "Date of birth.")
    {
        Format = TextFormat.SlashedDate,
        Noise = [LeaveBlank, CopyFromHouseholdMember, SwapMonthAndDay, WriteWrongDigits, MakeOcrErrors, MakeTypos],
        HousemateColumn = "copy_date_of_birth",
    };

    /// <summary><c>ssn</c>, with the helper <c>copy_ssn</c>.</summary>
    public static DatasetColumn Ssn { get; } = new("ssn", ColumnKind.Text, "Social Security number.")
    {
        Format = TextFormat.Ssn,
        Noise = [LeaveBlank, CopyFromHouseholdMember, WriteWrongDigits, MakeOcrErrors, MakeTypos],
        HousemateColumn = "copy_ssn",
    };

    /// <summary><c>street_number</c>.</summary>
    public static DatasetColumn StreetNumber { get; } = Text("street_number", "House number.", Digits);

    /// <summary><c>street_name</c>.</summary>
    public static DatasetColumn StreetName { get; } = Text("street_name", "Street, in lower case.", Words);

    /// <summary><c>unit_number</c>.</summary>
    public static DatasetColumn UnitNumber { get; } = Text("unit_number", "Apartment or unit, if any.", Digits);

    /// <summary><c>city</c>.</summary>
    public static DatasetColumn City { get; } = Text("city", "City.", Words);

    /// <summary><c>state</c>, which a state filter reads.</summary>
    public static DatasetColumn State { get; } = Category<State>("state", "State's postal code.");

    /// <summary><c>zipcode</c>.</summary>
    public static DatasetColumn Zipcode { get; } =
        Text("zipcode", "ZIP code.", LeaveBlank, WriteWrongZipcodeDigits, MakeOcrErrors, MakeTypos) with { Format = TextFormat.FiveDigits };

    /// <summary><c>housing_type</c>.</summary>
    public static DatasetColumn HousingType { get; } = Category<HousingType>("housing_type", "Household, or the type of group quarters.");

    /// <summary><c>relationship_to_reference_person</c>.</summary>
    public static DatasetColumn Relationship { get; } =
        Category<Relationship>("relationship_to_reference_person", "Relationship to the household's reference person.");

    /// <summary><c>sex</c>.</summary>
    public static DatasetColumn Sex { get; } = Category<Sex>("sex", "Sex.");

    /// <summary><c>race_ethnicity</c>.</summary>
    public static DatasetColumn Race { get; } = Category<Race>("race_ethnicity", "Latino of any race, or else race.");

    /// <summary><c>year</c>.</summary>
    public static DatasetColumn Year { get; } = new("year", ColumnKind.Integer, "The year observed.");

    /// <summary>The six columns of a home address, from <c>street_number</c> to <c>zipcode</c>.</summary>
    public static IReadOnlyList<DatasetColumn> Address { get; } = [StreetNumber, StreetName, UnitNumber, City, State, Zipcode];

    internal static DatasetColumn RecordId { get; } =
        new("record_id", ColumnKind.Integer, "The row. Unique in the dataset, and the same under any noise.");

    internal static DatasetColumn AddressId { get; } = TrueId("address_id", "The home address.");

    internal static DatasetColumn PoBox { get; } = Text("po_box", "PO box number. The street columns are then empty.", Digits);

    internal static DatasetColumn Wages { get; } = Text("wages", "Whole dollars from this job in the year.", Digits);

    internal static IReadOnlyList<DatasetColumn> Guardians { get; } =
        [TrueId("guardian_1", "A guardian's simulant_id."), TrueId("guardian_2", "A second guardian's simulant_id.")];
}
