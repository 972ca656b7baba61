namespace PopSim.Inference;

/// <summary>The limits of the model's grid of years and ages.</summary>
internal static class Lattice
{
    /// <summary>Stands for every entry before 1950.</summary>
    public const int FirstEntryYear = 1949;

    /// <summary>Stands for this age and over.</summary>
    public const int TopAge = 91;

    /// <summary>People are followed to age 103, past the top code, and then leave the model.</summary>
    public const int Ages = 104;

    public const int FirstSurveyYear = 1951;

    public const int LastSurveyYear = 2050;
}

/// <summary>A rectangle of entry years and ages, both ends included.</summary>
internal readonly record struct Cell(int EntryFrom, int EntryTo, int AgeFrom, int AgeTo)
{
    public bool IsSingle => EntryFrom == EntryTo && AgeFrom == AgeTo;

    public bool HasAllAges => AgeFrom == 0 && AgeTo == Lattice.TopAge;

    public bool Overlaps(Cell other) => EntryFrom <= other.EntryTo && other.EntryFrom <= EntryTo && AgeFrom <= other.AgeTo && other.AgeFrom <= AgeTo;

    /// <summary>
    /// The cell as the model sees it. Someone who arrived as a baby and has not had this year's birthday reports
    /// one more year since entry than of age. They are counted with those who entered at age 0.
    /// </summary>
    public static Cell Coded(int surveyYear, int entryFrom, int entryTo, int ageFrom, int ageTo)
    {
        (entryFrom, entryTo) = (Math.Max(entryFrom, Lattice.FirstEntryYear), Math.Clamp(entryTo, Lattice.FirstEntryYear, surveyYear));
        if (ageTo < surveyYear - entryTo)
        {
            ageFrom = ageTo = surveyYear - entryTo;
        }

        return new(entryFrom, entryTo, Math.Min(ageFrom, Lattice.TopAge), Math.Min(ageTo, Lattice.TopAge));
    }
}

/// <summary>
/// A weighted count from one survey. With a standard error it is a published estimate. Without one it is a
/// tally of respondents, and whatever its survey's tallies leave out had none.
/// </summary>
internal readonly record struct Observation(int SurveyYear, Cell Cell, double Population, double Respondents, double? StandardError = null)
{
    public bool IsTally => StandardError is null;

    /// <summary>Adds up the observations of each cell, taking their errors as independent, and puts them in a fixed order.</summary>
    public static Observation[] Merge(IEnumerable<Observation> observations) =>
    [
        .. observations.GroupBy(row => (row.SurveyYear, row.Cell.EntryFrom, row.Cell.EntryTo, row.Cell.AgeFrom, row.Cell.AgeTo, row.IsTally))
            .OrderBy(cell => cell.Key)
            .Select(cell => cell.Aggregate((sum, row) => sum with
            {
                Population = sum.Population + row.Population,
                Respondents = sum.Respondents + row.Respondents,
                StandardError = sum.IsTally ? null : double.Hypot(sum.StandardError!.Value, row.StandardError!.Value),
            })),
    ];
}

/// <summary>Everything observed about the people from one origin.</summary>
internal sealed record OriginData(string Name, WorldRegion Region, Observation[] Observations)
{
    /// <summary>Sets the undercount of a group that spans regions.</summary>
    public double LatinAmericanShare { get; init; } = Region == WorldRegion.LatinAmerica ? 1 : 0;
}
