using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>The table of people and its built-in columns. A link is a row number, or -1 for nobody.</summary>
public static class People
{
    /// <summary>Everyone who has ever been resident. The dead and those abroad are inactive rows.</summary>
    public static TableKey Table { get; } = new("people");

    /// <summary>Date of birth.</summary>
    public static ColumnKey<Day> BirthDate { get; } = new(Table, "date_of_birth");

    /// <summary>Sex.</summary>
    public static ColumnKey<Sex> Sex { get; } = new(Table, "sex");

    /// <summary>Race and ethnicity.</summary>
    public static ColumnKey<Race> Race { get; } = new(Table, "race");

    /// <summary>Whether the person was born in the United States.</summary>
    public static ColumnKey<bool> BornInUs { get; } = new(Table, "born_in_us");

    /// <summary>Resident, dead or abroad.</summary>
    public static ColumnKey<Presence> Presence { get; } = new(Table, "presence");

    /// <summary>The household or facility that the person lives in, or last lived in.</summary>
    public static ColumnKey<int> Household { get; } = new(Table, "household") { Initial = Engine.Table.None };

    /// <summary>Relationship to the household's reference person.</summary>
    public static ColumnKey<Relationship> Relationship { get; } = new(Table, "relationship");

    /// <summary>Legal marital status. A married person has no partner link when the spouse is outside the population.</summary>
    public static ColumnKey<MaritalStatus> MaritalStatus { get; } = new(Table, "marital_status") { Initial = Artifacts.MaritalStatus.NeverMarried };

    /// <summary>The spouse or unmarried partner. The link is mutual.</summary>
    public static ColumnKey<int> Partner { get; } = new(Table, "partner") { Initial = Engine.Table.None };

    /// <summary>When the present marriage or cohabitation began.</summary>
    public static ColumnKey<Day> UnionStart { get; } = new(Table, "union_start");

    /// <summary>The biological mother, who may have died.</summary>
    public static ColumnKey<int> Mother { get; } = new(Table, "mother") { Initial = Engine.Table.None };

    /// <summary>The biological father, who may have died.</summary>
    public static ColumnKey<int> Father { get; } = new(Table, "father") { Initial = Engine.Table.None };

    /// <summary>The number of children that a woman has borne.</summary>
    public static ColumnKey<byte> Parity { get; } = new(Table, "parity");

    /// <summary>The first guardian, who claims the person as a dependant.</summary>
    public static ColumnKey<int> Guardian1 { get; } = new(Table, "guardian_1") { Initial = Engine.Table.None };

    /// <summary>The second guardian.</summary>
    public static ColumnKey<int> Guardian2 { get; } = new(Table, "guardian_2") { Initial = Engine.Table.None };

    /// <summary>The employer's id, the same in every shard: 0 without a job, 1 for the military.</summary>
    public static ColumnKey<int> Employer { get; } = new(Table, "employer");

    /// <summary>When the present job began, or the first day of the simulation.</summary>
    public static ColumnKey<Day> JobStart { get; } = new(Table, "job_start");

    /// <summary>The youngest linked child.</summary>
    internal static ColumnKey<int> YoungestChild { get; } = new(Table, "youngest_child") { Initial = Engine.Table.None };

    /// <summary>The next person in the same household.</summary>
    internal static ColumnKey<int> NextMember { get; } = new(Table, "next_member") { Initial = Engine.Table.None };

    /// <summary>The previous person in the same household.</summary>
    internal static ColumnKey<int> PreviousMember { get; } = new(Table, "previous_member") { Initial = Engine.Table.None };

    /// <summary>A position in the list of first names.</summary>
    internal static ColumnKey<int> FirstName { get; } = new(Table, "first_name_code") { Initial = Engine.Table.None };

    /// <summary>A position in the list of first names.</summary>
    internal static ColumnKey<int> MiddleName { get; } = new(Table, "middle_name_code") { Initial = Engine.Table.None };

    /// <summary>A <see cref="Surname.Code"/>.</summary>
    internal static ColumnKey<long> LastName { get; } = new(Table, "last_name_code") { Initial = Engine.Table.None };

    /// <summary>The nine digits of the SSN or ITIN; see <see cref="TaxIds"/>.</summary>
    internal static ColumnKey<int> TaxId { get; } = new(Table, "tax_id");

    /// <summary>Where the job pays among similar people, in thousandths of a standard deviation; see <see cref="IncomeScale"/>.</summary>
    internal static ColumnKey<short> IncomeScore { get; } = new(Table, "income_score");
}
