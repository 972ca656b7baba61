namespace PopSim.Artifacts;

/// <summary>Where a person lived a year before the interview.</summary>
internal enum YearAgo : byte
{
    /// <summary>Not asked: the person is under 1, or the file lacks the question.</summary>
    Unknown,
    SameHome,
    ElsewhereInUs,
    Abroad,

    /// <summary>Counts as neither a domestic move nor immigration.</summary>
    PuertoRico,
}

/// <summary>Yes-or-no answers of one person.</summary>
[Flags]
internal enum Answers : ushort
{
    None = 0,
    Noncitizen = 1,
    EmploymentKnown = 2,
    Employed = 4,
    MaritalHistoryKnown = 8,
    MarriedLastYear = 16,
    DivorcedLastYear = 32,
    WidowedLastYear = 64,
    MarriedMoreThanOnce = 128,

    /// <summary>The file has a migration question, even if this person was too young for it.</summary>
    MigrationAsked = 256,

    /// <summary>The Bureau withheld the answer on divorce, as it did for some PUMAs in 2018.</summary>
    DivorceSuppressed = 512,
}

/// <summary>The columns that PopSim keeps of one PUMS person. A national five-year file has 16 million, so it is kept small.</summary>
internal struct PumsPerson
{
    public Person Traits;
    public float Weight;

    /// <summary>Total personal income in 2020 dollars, or NaN.</summary>
    public float Income;

    /// <summary>The 2010 migration PUMA of a year ago, or 0.</summary>
    public int FromMigrationPuma;
    public State? FromState;
    public YearAgo YearAgo;

    /// <summary>Years since the latest wedding, even if that marriage has ended, or -1.</summary>
    public sbyte YearsSinceWedding;
    public Answers Answers;

    public readonly bool Is(Answers answer) => (Answers & answer) != 0;
}

/// <summary>A household, or one person in group quarters. Its people are a range of the sample's, with the reference person first.</summary>
internal readonly record struct PumsHousehold(int Place, State State, DonorKind Kind, double Weight, int Start, int Size);

/// <summary>PUMS households from any mix of files and years, in one geography.</summary>
/// <param name="Households">In order of state, year and serial number, whatever the order of the files.</param>
/// <param name="People">In household order.</param>
/// <param name="LatestYear">The latest survey year.</param>
internal sealed record PumsSample(PumsHousehold[] Households, PumsPerson[] People, int LatestYear)
{
    public ArraySegment<PumsPerson> Members(PumsHousehold household) => new(People, household.Start, household.Size);

    /// <summary>Every person with their household, which here carries the person's own weight.</summary>
    public IEnumerable<(Donor Household, Person Person)> Everyone()
    {
        foreach (var household in Households)
        {
            foreach (var person in Members(household))
            {
                if (person.Weight > 0)
                {
                    yield return (new Donor(household.Place, household.Kind, person.Weight, household.Start, household.Size), person.Traits);
                }
            }
        }
    }

    /// <summary>Whether anyone gave an answer, which tells whether the files had its column.</summary>
    public bool Has(Answers answer) => Array.Exists(People, person => person.Is(answer));
}
