using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>A person's row before it is joined to a household.</summary>
internal struct PersonRow
{
    public HouseholdKey Key;
    public PumsPerson Person;

    /// <summary>The PUMA's code, or -1 for one of 2000, which only five-year files ending before 2016 have.</summary>
    public int Puma;

    /// <summary>Whether the PUMA is of 2020. Null when the column's name does not say, and the survey's year must.</summary>
    public bool? IsPuma2020;
    public byte Order;

    /// <summary>The file and row, for messages.</summary>
    public int File;
    public int Row;
}

/// <summary>Decodes the rows of a person file of any vintage.</summary>
internal sealed class PersonColumns
{
    /// <summary>The Bureau's API writes "not applicable" for PINCP as the lowest code, one under the largest loss.</summary>
    private const int IncomeNotApplicable = -19_999;
    private const int Suppressed = 8;

    private static readonly string[][] Required =
        [["SERIALNO"], ["ST", "STATE"], ["PUMA", "PUMA10", "PUMA20"], ["PWGTP"], ["AGEP"], ["SEX"], ["RAC1P"], ["HISP"], ["NATIVITY", "CIT"]];

    private readonly PumsRows rows;
    private readonly UnitColumns unit;
    private readonly int order, puma, puma10, puma20, weight, age, sex, race, hispanic, nativity, citizenship, relshipp, relp;
    private readonly int marital, married, divorced, widowed, marriages, weddingYear;
    private readonly int moved, fromState, fromPuma, employment, income;

    public PersonColumns(PumsRows rows, bool needsRelationships)
    {
        string[][] needed = [.. Required, needsRelationships ? ["RELSHIPP", "RELP"] : ["SPORDER"]];
        if (needed.Where(names => rows.Find(names) < 0).Select(names => rows.Lacks(names)).ToList() is [_, ..] problems)
        {
            throw new InputException(problems);
        }

        (this.rows, unit) = (rows, new UnitColumns(rows));
        (order, puma, puma10, puma20) = (rows.Find("SPORDER"), rows.Find("PUMA"), rows.Find("PUMA10"), rows.Find("PUMA20"));
        (weight, age, sex, race, hispanic) = (rows.Find("PWGTP"), rows.Find("AGEP"), rows.Find("SEX"), rows.Find("RAC1P"), rows.Find("HISP"));
        (nativity, citizenship, relshipp, relp) = (rows.Find("NATIVITY"), rows.Find("CIT"), rows.Find("RELSHIPP"), rows.Find("RELP"));
        (marital, married, divorced, widowed) = (rows.Find("MAR"), rows.Find("MARHM"), rows.Find("MARHD"), rows.Find("MARHW"));
        (marriages, weddingYear) = (rows.Find("MARHT"), rows.Find("MARHYP"));
        (moved, fromState, fromPuma) = (rows.Find("MIG"), rows.Find("MIGSP", "MIGSP12"), rows.Find("MIGPUMA", "MIGPUMA10"));
        (employment, income) = (rows.Find("ESR"), rows.Find("PINCP"));
    }

    public bool HasRelationships => relshipp >= 0 || relp >= 0;

    /// <summary>The current row, or null in Puerto Rico. Income is in the dollars of the survey's last year.</summary>
    public PersonRow? Read()
    {
        if (unit.Key() is not { } key)
        {
            return null;
        }

        var row = new PersonRow { Key = key, Order = (byte)Optional(order, 1, 99), Row = (int)rows.Row };
        (row.Puma, row.IsPuma2020) = ReadPuma();
        ref var person = ref row.Person;
        var citizen = Optional(citizenship, 1, 5);
        var born = nativity >= 0 ? Code(nativity, 1, 2) == 1 : Code(citizenship, 1, 5) <= 3;
        var status = Optional(marital, 1, 5);
        person.Traits = new Person(
            (byte)Code(age, 0, 120), (Sex)(Code(sex, 1, 2) - 1), PumsCodes.Race(Code(race, 1, 9), Code(hispanic, 1, 24)), born,
            ReadRelationship(row.Order), status == 0 ? null : (MaritalStatus)(status - 1));
        person.Weight = rows.Number(weight) is >= 0 and <= 1e9 and var given
            ? (float)given
            : throw rows.Error(weight, "is not a weight of 0 or more. Correct the cell.");
        person.Answers = citizen == 5 || (citizen == 0 && !born) ? Answers.Noncitizen : Answers.None;
        ReadWork(ref person);
        ReadMaritalHistory(ref person, key.Year);
        ReadMigration(ref person);
        return row;
    }

    private (int Puma, bool? Is2020) ReadPuma()
    {
        // Five-year files that span a change of PUMAs have a column for each vintage, with -9 in the other.
        if (rows.Int(puma20, -1) is > 0 and var code20)
        {
            return (code20, true);
        }

        if (rows.Int(puma10, -1) is > 0 and var code10)
        {
            return (code10, false);
        }

        var column = puma >= 0 ? puma : Math.Max(puma10, puma20);
        return puma < 0 && puma20 < 0 && rows.Int(puma10, 0) == -9 ? (-1, false) : (Code(column, 1, 99_999), null);
    }

    // Files of several years bound together have both columns, each blank where the other is filled.
    private Relationship ReadRelationship(int position) =>
        relshipp >= 0 && (relp < 0 || rows.Int(relshipp, -1) >= 0) ? (Relationship)(Code(relshipp, PumsCodes.FirstRelshipp, 38) - PumsCodes.FirstRelshipp)
        : relp >= 0 ? PumsCodes.Relp[Code(relp, 0, PumsCodes.Relp.Length - 1)]
        : position == 1 ? Relationship.ReferencePerson
        : Relationship.OtherRelative;

    private void ReadWork(ref PumsPerson person)
    {
        person.Answers |= (employment >= 0 ? Answers.EmploymentKnown : 0) | (Optional(employment, 1, 6) is 1 or 2 or 4 or 5 ? Answers.Employed : 0);
        var dollars = rows.Number(income);
        person.Income = dollars == IncomeNotApplicable || person.Traits.Age < 15 ? float.NaN
            : Math.Abs(dollars) > 1e10 ? throw rows.Error(income, "is too large for an income. Correct the cell.")
            : (float)(dollars * unit.IncomeFactor());
    }

    private void ReadMaritalHistory(ref PumsPerson person, int year)
    {
        person.Answers |= (marital >= 0 && married >= 0 && divorced >= 0 && marriages >= 0 ? Answers.MaritalHistoryKnown : 0)
            | (Optional(married, 1, 2) == 1 ? Answers.MarriedLastYear : 0)
            | (rows.Int(divorced, 0) == Suppressed ? Answers.DivorceSuppressed : Optional(divorced, 1, 2) == 1 ? Answers.DivorcedLastYear : 0)
            | (Optional(widowed, 1, 2) == 1 ? Answers.WidowedLastYear : 0)
            | (Optional(marriages, 1, 3) > 1 ? Answers.MarriedMoreThanOnce : 0);
        var wedding = Optional(weddingYear, 1900, 2100);
        var known = wedding > 0 && person.Traits.MaritalStatus != MaritalStatus.NeverMarried;
        person.YearsSinceWedding = (sbyte)(known ? Math.Clamp(year - wedding, 0, person.Traits.Age) : -1);
    }

    private void ReadMigration(ref PumsPerson person)
    {
        person.Answers |= moved >= 0 || fromState >= 0 ? Answers.MigrationAsked : 0;
        var origin = rows.Int(fromState, 0);
        person.YearAgo = (Optional(moved, 1, 3), origin) switch
        {
            (1, _) => YearAgo.SameHome,
            (_, PumsCodes.PuertoRico) => YearAgo.PuertoRico,
            (2, _) or (0, > PumsCodes.PuertoRico) => YearAgo.Abroad,
            (3, _) or (0, > 0) => YearAgo.ElsewhereInUs,
            _ => moved < 0 && fromState >= 0 && person.Traits.Age > 0 ? YearAgo.SameHome : YearAgo.Unknown,
        };
        if (person.YearAgo == YearAgo.ElsewhereInUs && origin > 0)
        {
            person.FromState = UnitColumns.StateOf(origin)
                ?? throw rows.Error(fromState, "is not a state, but MIG says that the move was within the US. Correct the cell.");
            person.FromMigrationPuma = Math.Max(0, rows.Int(fromPuma, 0));
        }
    }

    private int Code(int column, int lowest, int highest) => Checked(column, rows.Int(column), lowest, highest);

    /// <summary>A code, or 0 where it does not apply. The Bureau's API writes that as 0.</summary>
    private int Optional(int column, int lowest, int highest) => rows.Int(column, 0) is not 0 and var code ? Checked(column, code, lowest, highest) : 0;

    private int Checked(int column, int code, int lowest, int highest) =>
        code >= lowest && code <= highest ? code : throw rows.Error(column, $"is an unknown code. The codes run from {lowest} to {highest}.");
}
