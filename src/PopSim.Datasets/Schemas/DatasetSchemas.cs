using PopSim.Artifacts;
using static PopSim.Datasets.DatasetColumn;
using static PopSim.Datasets.StandardColumns;
using Columns = PopSim.Datasets.StandardColumns;

namespace PopSim.Datasets;

/// <summary>The seven noised datasets and the two of ground truth.</summary>
internal static class DatasetSchemas
{
    public const int MostDependents = 4;

    private static readonly DatasetColumn[] Names = [FirstName, MiddleInitial, LastName];
    private static readonly DatasetColumn SurveyDate = new("survey_date", ColumnKind.Timestamp, "The day of the interview.");
    private static readonly DatasetColumn TaxYear = new("tax_year", ColumnKind.Integer, "The year in which the income was earned.");
    private static readonly DatasetColumn EmployerId = TrueId("employer_id", "The employer.");
    private static readonly DatasetColumn TaxpayerId = Ssn with { Description = "SSN, or ITIN for someone without one." };

    // A linker's score is broken down by age, race and moving, even where the file itself shows none of them.
    private static readonly DatasetColumn[] TaxHelpers = [DateOfBirth.AsHelper(), Columns.Race.AsHelper(), AddressId.AsHelper()];

    private static readonly DatasetColumn[] MailingAddress =
        [.. Prefix("mailing_address_", StreetNumber, StreetName, UnitNumber, PoBox, City, Columns.State, Zipcode)];

    public static DatasetSchema Census { get; } = new(
        "decennial_census",
        [
            SimulantId, HouseholdId, .. Names, Age, DateOfBirth, .. Address, Columns.HousingType, Columns.Relationship, Columns.Sex, Columns.Race, Year,
            AddressId.AsHelper(), .. Guardians.Select(column => column.AsHelper()),
        ])
    {
        Description = "A row for each person counted in a census.",
        ExtraNonResponse = 0,
        HasGuardianDuplicates = true,
    };

    public static DatasetSchema Acs { get; } = Survey("american_community_survey");

    public static DatasetSchema Cps { get; } = new(
        "current_population_survey",
        [SimulantId, HouseholdId, SurveyDate, .. Names, Age, DateOfBirth, .. Address, Columns.Sex, Columns.Race, AddressId.AsHelper()])
    {
        Description = "A row for each member of a sampled household at each interview.",
        ExtraNonResponse = 0.276,
    };

    public static DatasetSchema Wic { get; } = new(
        "women_infants_and_children",
        [
            SimulantId, HouseholdId, .. Names, DateOfBirth with { Format = TextFormat.MonthFirstDate }, .. Address, Columns.Sex, Columns.Race, Year,
            RecordId, TrueId("client_id", "The person's number in the programme."), TrueId("family_id", "The family's number in the programme."),
            AddressId.AsHelper(),
        ])
    {
        Description = "A row for each mother, infant and child enrolled in WIC in a year.",
        OmissionProbability = 0.005,
    };

    public static DatasetSchema W2 { get; } = new(
        "taxes_w2_and_1099",
        [
            SimulantId, HouseholdId, EmployerId,
            Silenced(Ssn, noise => noise is CopyFromHouseholdMemberNoise) with { Description = "SSN, which may be borrowed." },
            Wages, Text("employer_name", "The employer's name.", NoiseType.LeaveBlank, NoiseType.MakeOcrErrors, NoiseType.MakeTypos),
            .. Prefix("employer_", Address), .. Names, .. MailingAddress, Category("tax_form", "The form that reports the job.", ["W2", "1099"]),
            TaxYear, .. TaxHelpers,
        ])
    {
        Description = "A row for each job that a person held in a year.",
        OmissionProbability = 0.005,
    };

    public static DatasetSchema Form1040 { get; } = new(
        "taxes_1040",
        [
            SimulantId, HouseholdId, .. Names, TaxpayerId, .. MailingAddress, .. Prefix("spouse_", [.. Names, TaxpayerId]),
            .. Enumerable.Range(1, MostDependents).SelectMany(n => Prefix($"dependent_{n}_", FirstName, LastName, TaxpayerId)), TaxYear,
            .. TaxHelpers,
        ])
    {
        Description = "A row for each tax return, with the joint filer and up to four dependants.",
    };

    public static DatasetSchema Ssa { get; } = SocialSecurity("creation", "death");

    /// <summary>The same dataset in a run that records changes of name.</summary>
    public static DatasetSchema SsaWithNameChanges { get; } = SocialSecurity("creation", "death", "name_change");

    public static DatasetSchema Events { get; } = new(
        "events",
        [
            SimulantId, new("date", ColumnKind.Date, "The day of the event."), Text("event", "What happened, such as birth, death, move or marriage."),
            HouseholdId,
            Category<State>("from_state", "The state left, if any."), Category<State>("to_state", "The state entered, if any."),
        ],
        isTruth: true)
    {
        Description = "Ground truth: a row for each person concerned by each event.",
    };

    /// <summary>The seven datasets that pseudopeople has.</summary>
    public static IReadOnlyList<DatasetSchema> Noised { get; } = [Census, Acs, Cps, Wic, W2, Form1040, Ssa];

    /// <summary>A household survey with the columns and noise of the ACS.</summary>
    public static DatasetSchema Survey(string name) => new(
        name,
        [
            SimulantId, HouseholdId, SurveyDate, .. Names, Age, DateOfBirth, .. Address, Columns.HousingType, Columns.Relationship, Columns.Sex,
            Columns.Race, AddressId.AsHelper(),
        ])
    {
        Description = "A row for each member of a sampled household.",
        ExtraNonResponse = 0,
    };

    /// <summary>The true population, followed by the columns that components add.</summary>
    public static DatasetSchema Population(params IEnumerable<DatasetColumn> added) => new(
        "population",
        [
            SimulantId, HouseholdId, AddressId, Year, FirstName, MiddleName, LastName,
            new("date_of_birth", ColumnKind.Date, "Date of birth."), new("age", ColumnKind.Integer, "Completed years."), Columns.Sex, Columns.Race,
            new("born_in_us", ColumnKind.Boolean, "Whether born in the United States."), Columns.Relationship, Columns.HousingType, Columns.State,
            new("puma", ColumnKind.Text, "Public Use Microdata Area of 2010, within the state.") { Format = TextFormat.FiveDigits }, City, Zipcode, Ssn,
            Ssn with { Name = "itin", Description = "Taxpayer number of someone without an SSN." },
            EmployerId with { Description = "The employer; null without a job." }, new("income", ColumnKind.Integer, "Yearly wages in whole dollars."),
            Category<MaritalStatus>("marital_status", "Legal marital status."), TrueId("partner_id", "The spouse's or partner's simulant_id."),
            TrueId("mother_id", "The mother's simulant_id, if known."), TrueId("father_id", "The father's simulant_id, if known."), .. Guardians,
            .. added,
        ],
        isTruth: true)
    {
        Description = "Ground truth: a row for each resident on 1 July.",
    };

    private static DatasetSchema SocialSecurity(params string[] eventTypes) => new(
        "social_security",
        [
            SimulantId, Silenced(Ssn, _ => true), FirstName, MiddleName, LastName, DateOfBirth with { Format = TextFormat.YearFirstDate }, Columns.Sex,
            Category("event_type", "Whether the number was issued, or its holder died or took a new surname.", eventTypes),
            new("event_date", ColumnKind.Text, "The day of the event.")
            {
                Format = TextFormat.YearFirstDate,
                Noise = [.. DateOfBirth.Noise.Where(noise => noise is not CopyFromHouseholdMemberNoise)],
            },
            RecordId, TrueId("event_id", "The event."), Columns.Race.AsHelper(),
        ])
    {
        Description = "A row for each SSN issued and each death or change of name of a holder.",
        CumulativeDateColumn = "event_date",
    };

    private static IEnumerable<DatasetColumn> Prefix(string prefix, params IEnumerable<DatasetColumn> columns) =>
        columns.Select(column => column.Prefixed(prefix));

    private static DatasetColumn Silenced(DatasetColumn column, Func<NoiseType, bool> isOff) =>
        column with { Noise = [.. column.Noise.Select(noise => isOff(noise) ? noise with { CellProbability = 0 } : noise)] };
}
