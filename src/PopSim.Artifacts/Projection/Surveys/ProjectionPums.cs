namespace PopSim.Artifacts;

/// <summary>
/// Reads the social columns of PUMS person files. Whatever a file lacks is left unknown, and housing files add the household's language.
/// </summary>
internal sealed class ProjectionPums
{
    private const int Several = -1;

    private readonly List<Respondent> people = [];
    private readonly List<long> homes = [];
    private readonly Dictionary<long, (Language? Language, bool IsInstitution)> households = [];
    private readonly Dictionary<long, int> mothers = [];
    private readonly List<int> children = [];
    private readonly Dictionary<int, double> weightByYear = [];

    public ProjectionPums(IEnumerable<string> paths, CancellationToken cancellation)
    {
        foreach (var rows in PumsRows.OpenAll(paths))
        {
            cancellation.ThrowIfCancellationRequested();
            if (rows.Find("PWGTP") < 0 && rows.Find("WGTP") >= 0)
            {
                ReadHouseholds(rows);
            }
            else
            {
                ReadPeople(rows);
            }
        }

        for (var row = 0; row < people.Count; row++)
        {
            if (households.TryGetValue(homes[row], out var home))
            {
                var person = people[row].Profile with { HouseholdLanguage = home.Language, InInstitution = home.IsInstitution };
                person.Spanish ??= home.Language is null or Language.English ? null : home.Language == Language.Spanish;
                people[row] = people[row] with { Profile = person };
            }
        }

        Survey = new("PUMS", people.Count > 0 ? weightByYear.MaxBy(year => year.Value).Key : 0, people);
    }

    public Survey Survey { get; }

    /// <summary>Children of 12 or under, each with the only woman in the household who may be their mother.</summary>
    public IEnumerable<(Profile Mother, Respondent Child)> Families =>
        from child in children
        let mother = mothers.GetValueOrDefault(homes[child], Several)
        where mother != Several && people[mother].Profile.Age - people[child].Profile.Age is >= 16 and <= 45
        select (people[mother].Profile, people[child]);

    private static int? Code(PumsRows rows, int column, int least, int most) => rows.Int(column, ifMissing: int.MinValue) switch
    {
        int.MinValue => null,
        var code when code >= least && code <= most => code,
        _ => throw rows.Error(column, $"is not a known code. Use {least} to {most}."),
    };

    private static int Required(PumsRows rows, int column, int least, int most) =>
        Code(rows, column, least, most) ?? throw rows.Error(column, "is missing, but every row needs a value. Correct the cell.");

    private static Birthplace? BirthplaceOf(int? place, int hispanic) => (place, hispanic) switch
    {
        (303, _) or (null, 2) => Birthplace.Mexico,
        ( >= 310 and < 360, _) or (null, >= 3 and <= 12) => Birthplace.CentralAmerica,
        ( >= 360 and < 399, _) or (null, >= 13 and <= 22) => Birthplace.SouthAmerica,
        (301, _) => Birthplace.Canada,
        ( >= 100 and < 200, _) or (null, 23) => Birthplace.Europe,
        (207 or 209 or 215 or 217 or 228 or 240, _) => Birthplace.EastAsia,
        (205 or 206 or 211 or 223 or 226 or 233 or 236 or 242 or 247, _) => Birthplace.SoutheastAsia,
        ( >= 200 and < 300, _) => Birthplace.RestOfAsia,
        ( >= 400 and < 500, _) => Birthplace.Africa,
        (null, _) => null,
        _ => Birthplace.Other,
    };

    private void ReadHouseholds(PumsRows rows)
    {
        var (unit, language, type) = (new UnitColumns(rows), rows.Find("HHL"), rows.Find("TYPEHUGQ", "TYPE"));
        while (rows.Read())
        {
            if (unit.Key() is { } key)
            {
                var spoken = Code(rows, language, 1, 5) is { } code ? (Language)Math.Min(code - 1, (int)Language.Other) : (Language?)null;
                households[key.Packed] = (spoken, IsInstitution: Code(rows, type, 1, 3) == 2);
            }
        }
    }

    private void ReadPeople(PumsRows rows)
    {
        var unit = new UnitColumns(rows);
        int weight = rows.Column("PWGTP"), age = rows.Column("AGEP"), sex =
            rows.Column("SEX"), race = rows.Column("RAC1P"), hispanic = rows.Column("HISP");
        int citizenship = rows.Column("CIT"), school = rows.Find("SCHL"), other =
            rows.Find("LANX"), language = rows.Find("LANP"), english = rows.Find("ENG");
        int work = rows.Find("ESR"), birth = rows.Find("FER"), birthplace = rows.Find("POBP"), entry = rows.Find("YOEP"), origin = rows.Find("MIGSP");
        int relp = rows.Find("RELP"), relshipp = rows.Find("RELSHIPP");
        while (rows.Read())
        {
            if (unit.Key() is not { } key)
            {
                continue;
            }

            var (years, ethnicity) = (Required(rows, age, 0, 120), Required(rows, hispanic, 1, 24));
            var person = new Profile(
                (byte)years, (Sex)(Required(rows, sex, 1, 2) - 1), PumsCodes.Race(
                    Required(rows, race, 1, 9), ethnicity), Required(rows, citizenship, 1, 5) <= 3, key.State)
            {
                Education = Code(rows, school, 1, 24) switch
                {
                    null => null,
                    <= 15 => EducationLevel.NoDiploma,
                    <= 19 => EducationLevel.HighSchool,
                    20 => EducationLevel.Associate,
                    21 => EducationLevel.Bachelor,
                    _ => EducationLevel.Professional,
                },
                NonEnglish = Code(rows, other, 1, 2) is { } speaks ? speaks == 1 : null,

                // Spanish was code 625 until 2015.
                Spanish = Code(rows, language, 0, 9999) is { } spoken ? spoken is 1200 or 625 : null,
                Proficient = Code(rows, english, 1, 4) is { } ability ? ability <= 2 : null,
                InLaborForce = Code(rows, work, 1, 6) is { } status ? status != 6 : null,
                GaveBirth = Code(rows, birth, 1, 8) is (1 or 2) and var answer ? answer == 1 : null,
                FromState = Code(rows, origin, 0, 999) is { } fips ? UnitColumns.StateOf(fips) : null,
            };
            if (!person.BornInUs)
            {
                person.Birthplace = BirthplaceOf(Code(rows, birthplace, 0, 999), ethnicity);
                person.AgeAtArrival = Code(rows, entry, 1900, 2100) is { } arrived ? (byte)Math.Clamp(years - (key.Year - arrived), 0, years) : null;
            }

            var relationship = Code(rows, relshipp, PumsCodes.FirstRelshipp, 38) is { } code ? (Relationship)(code - PumsCodes.FirstRelshipp)
                : Code(rows, relp, 0, 17) is { } oldCode ? PumsCodes.Relp[oldCode] : (Relationship?)null;
            person.InInstitution = relationship == Relationship.Institutionalized;
            Add(key, new(person, Required(rows, weight, 0, int.MaxValue)), relationship);
        }
    }

    private void Add(HouseholdKey key, Respondent respondent, Relationship? relationship)
    {
        // Without relationships, age alone marks the possible mothers and children.
        if (respondent.Profile is { Sex: Sex.Female, Age: >= 18 and <= 55 }
            && relationship is null or Relationship.ReferencePerson or Relationship.OppositeSexSpouse or Relationship.OppositeSexPartner)
        {
            mothers[key.Packed] = mothers.ContainsKey(key.Packed) ? Several : people.Count;
        }
        else if (respondent.Profile.Age <= 12 && relationship is null or Relationship.BiologicalChild)
        {
            children.Add(people.Count);
        }

        weightByYear[key.Year] = weightByYear.GetValueOrDefault(key.Year) + respondent.Weight;
        homes.Add(key.Packed);
        people.Add(respondent);
    }
}
