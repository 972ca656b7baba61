using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>The population on 1 January 2019 by state, sex and age: the mean of the Census Bureau's estimates for the Julys on either side.</summary>
internal sealed class StartingPopulation
{
    public const int Year = 2019;

    /// <summary>Five-year groups, the last being 85 and over.</summary>
    public const int AgeGroups = 18;

    /// <summary>PUMS top-codes ages above about 90, differently in each state, so ages from here are drawn from the estimates.</summary>
    public const int TopCodedAge = 88;

    public const int OldestAge = 99;

    private const int AllAges = 999;

    private readonly double[][] nation;

    private StartingPopulation(double[][] nation, double[] byState) => (this.nation, ByStateSexAge) = (nation, byState);

    /// <summary>People in each <see cref="Cell"/>.</summary>
    public double[] ByStateSexAge { get; }

    public static int AgeGroup(int age) => Math.Min(age / 5, AgeGroups - 1);

    public static int Cell(State state, Sex sex, int age) => ((((int)state * 2) + (int)sex) * AgeGroups) + AgeGroup(age);

    public static StartingPopulation Read(BuildContext context, PumaMap map)
    {
        var estimates = context.Files("national_estimates").Select(CensusEstimates.ReadNation)
            .FirstOrDefault(file => file.Years.Contains(Year - 1) && file.Years.Contains(Year))
            ?? throw new InputException($"No file of the source 'national_estimates' covers {Year - 1} and {Year}. Add nc-est2019-agesex-res.csv.");
        var nation = Array.ConvertAll(Enum.GetValues<Sex>(), sex =>
            Enumerable.Range(0, NationEstimates.OldestAge + 1).Select(age => (estimates.People(Year - 1, sex, age) + estimates.People(Year, sex, age)) / 2)
                .ToArray());

        // The state file counts civilians, so it is fitted to the resident totals of each state and of each sex and age group.
        var cells = ReadCivilians(context.File("state_age_estimates"));
        const int rounds = 20, perState = 2 * AgeGroups;
        for (var round = 0; round < rounds; round++)
        {
            Scale(cells, cell => cell / perState, state => map.PlacesIn((State)state).Sum(place => map.Population[place]));
            Scale(cells, cell => cell % perState, group => nation[group / AgeGroups].Where((_, age) => AgeGroup(age) == group % AgeGroups).Sum());
        }

        return new StartingPopulation(nation, cells);
    }

    /// <summary>The nation by sex and single year of age, up to the top-coded ages.</summary>
    public Margin NationalAges()
    {
        static int CellOf(Sex sex, int age) => ((int)sex * (TopCodedAge + 1)) + Math.Min(age, TopCodedAge);

        var targets = new double[2 * (TopCodedAge + 1)];
        foreach (var sex in Enum.GetValues<Sex>())
        {
            foreach (var (age, people) in nation[(int)sex].Index())
            {
                targets[CellOf(sex, age)] += people;
            }
        }

        return new Margin((_, person) => CellOf(person.Sex, person.Age), targets);
    }

    /// <summary>The age itself, or one from the estimates in place of a top-coded one.</summary>
    public int WithoutTopCoding(int age, Sex sex, ref Draws draws) =>
        age < TopCodedAge ? age : Math.Min(OldestAge, TopCodedAge + draws.Pick(nation[(int)sex].AsSpan(TopCodedAge)));

    private static double[] ReadCivilians(string path)
    {
        using var file = DelimitedFile.Open(path, "STATE", "SEX", "AGE");
        int state = file.Column("STATE"), sex = file.Column("SEX"), age = file.Column("AGE");
        int before = file.Column($"POPEST{Year - 1}_CIV"), after = file.Column($"POPEST{Year}_CIV");
        var cells = new double[States.Count * 2 * AgeGroups];
        while (file.Read())
        {
            if (file.StateByFips(state) is { } known && file.SexByCode(sex) is { } one && file.Int(age) != AllAges)
            {
                cells[Cell(known, one, file.Within(age, 0, SourceCells.OldestAge))] += (file.Amount(before) + file.Amount(after)) / 2;
            }
        }

        return Array.IndexOf(cells, 0) is >= 0 and var empty
            ? throw file.Lacks($"people of some age in {((State)(empty / (2 * AgeGroups))).Name()}")
            : cells;
    }

    private static void Scale(double[] cells, Func<int, int> groupOf, Func<int, double> target)
    {
        foreach (var group in Enumerable.Range(0, cells.Length).GroupBy(groupOf))
        {
            var factor = target(group.Key) / group.Sum(cell => cells[cell]);
            foreach (var cell in group)
            {
                cells[cell] *= factor;
            }
        }
    }
}
