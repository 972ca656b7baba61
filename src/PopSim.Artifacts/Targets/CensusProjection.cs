using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>The Census Bureau's projection of the population by year, sex, race and age (np2023_d1). Age 100 stands for 100 and over.</summary>
internal sealed class CensusProjection
{
    private const int NotHispanic = 1, Hispanic = 2;

    /// <summary>The Bureau's race codes 1 to 6. Code 0 is the total, and 7 to 11 overlap these.</summary>
    private static readonly Race[] Races = [Race.White, Race.Black, Race.Aian, Race.Asian, Race.Nhopi, Race.MultiracialOrOther];

    private readonly Dictionary<(int Year, Sex Sex, Race Race), double[]> people = [];
    private readonly string name;

    private CensusProjection(string path)
    {
        name = path;
        using var file = DelimitedFile.Open(path, "SEX", "ORIGIN", "RACE", "YEAR");
        int sex = file.Column("SEX"), origin = file.Column("ORIGIN"), race = file.Column("RACE"), year = file.Column("YEAR");
        int[] ages = [.. Enumerable.Range(0, NationEstimates.OldestAge + 1).Select(age => file.Column($"POP_{age}"))];
        while (file.Read())
        {
            Race? group = (file.Int(origin), file.Int(race)) switch
            {
                (Hispanic, 0) => Race.Latino,
                (NotHispanic, >= 1 and <= 6 and var code) => Races[code - 1],
                _ => null,
            };
            if (group is { } known && file.SexByCode(sex) is { } one)
            {
                people[(file.Year(year), one, known)] = Array.ConvertAll(ages, file.Amount);
            }
        }

        Years = people.Count > 0 ? [.. people.Keys.Select(key => key.Year).Distinct().Order()] : throw file.Lacks("row by sex and race");
    }

    public IReadOnlyList<int> Years { get; }

    /// <summary>The Bureau names a projection for the year after its base.</summary>
    public int Vintage => Years[0] + 1;

    public static CensusProjection Of(BuildContext context) =>
        context.Shared("population_projection", () => new CensusProjection(context.File("population_projection")));

    public double People(int year, Sex sex, Race race, int age) => people.TryGetValue((year, sex, race), out var byAge)
        ? byAge[age]
        : throw new InputException($"{name}: there is no row for {year}, sex {sex}, race {race}. Check that the file is whole.");

    public double People(int year, Sex sex, int age) => Enum.GetValues<Race>().Sum(race => People(year, sex, race, age));
}
