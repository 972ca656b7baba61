using PopSim.Engine;

namespace PopSim.Inference.Tests;

/// <summary>
/// Surveys the size of the 2000 census sample and the ACS of 2001 to 2019, drawn respondent by respondent from a population that is
/// stepped through time. It shares no code with the model, and its ages, mortality and emigration have other shapes than the model's.
/// </summary>
internal sealed class SimulatedSurveys
{
    public const int LastYear = 2019;

    private const int OldestAge = 110;
    private const double WeightLogDeviation = 0.55;

    private readonly Dictionary<(int Survey, int Entry, int Age), (double Population, int Respondents)> tallies = [];
    private readonly double undercount;
    private Draws draws;

    public SimulatedSurveys(double arrivalsIn2000, WorldRegion region, int seed, int firstSurvey = 2000)
    {
        (draws, undercount) = (new((ulong)seed), region == WorldRegion.LatinAmerica ? 0.05 : 0.02);
        var swing = 0.0;
        for (var year = 1950; year <= LastYear; year++)
        {
            swing = (0.85 * swing) + (0.13 * draws.Normal());
            Arrivals[year] = arrivalsIn2000 * Math.Exp((0.04 * (Math.Min(year, 2000) - 2000)) + swing);
        }

        Follow(1949, 20 * Arrivals[1950], age => Bump(age, 50, 16), firstSurvey);
        foreach (var (year, count) in Arrivals)
        {
            var peak = 22 + (0.05 * (year - 1950));
            Follow(year, count, age => (0.3 * Math.Exp(-age / 25.0)) + Bump(Math.Log(age + 1), Math.Log(peak), 0.3) + (0.05 * Bump(age, 58, 12)),
                firstSurvey);
        }

        Origin = new("Simulated", region, Observation.Merge(tallies.Select(tally => new Observation(
            tally.Key.Survey, new(tally.Key.Entry, tally.Key.Entry, tally.Key.Age, tally.Key.Age), tally.Value.Population, tally.Value.Respondents))));
    }

    /// <summary>A Gompertz-Makeham curve close to the US life table of 2019.</summary>
    public static LifeTable LifeTable { get; } = new(2019, [.. Enumerable.Range(0, Lattice.Ages + 1).Select(age => DeathRate(age))]);

    public SortedDictionary<int, double> Arrivals { get; } = [];

    /// <summary>The true population in the middle of each survey year.</summary>
    public Dictionary<int, double> Stocks { get; } = [];

    public Dictionary<int, double> Emigrants { get; } = [];

    public OriginData Origin { get; }

    /// <summary>The paper's raw estimate: twice the weighted count of those who entered in the survey's year.</summary>
    public double RawArrivals(int year) =>
        2 * Origin.Observations.Where(row => row.SurveyYear == year && row.Cell.EntryFrom == year).Sum(row => row.Population);

    /// <summary>The same surveys as a published table would give them: three entry periods, no ages, and standard errors.</summary>
    public OriginData InThreePeriods() => Origin with
    {
        Observations = [.. Origin.Observations.Where(row => row.SurveyYear >= 2005).GroupBy(row => (row.SurveyYear, Period: Period(row))).Select(band =>
        {
            var (people, respondents) = (band.Sum(row => row.Population), band.Sum(row => row.Respondents));
            return new Observation(band.Key.SurveyYear, band.Key.Period, people, 0, 1.2 * people / Math.Sqrt(respondents));
        })],
    };

    private static Cell Period(Observation row) => row.Cell.EntryFrom switch
    {
        < 1990 => new(1949, 1989, 0, 91),
        < 2000 => new(1990, 1999, 0, 91),
        _ => new(2000, row.SurveyYear, 0, 91),
    };

    private static double DeathRate(double age) => 0.0004 + (0.00004 * Math.Exp(0.09 * age));

    private static double Bump(double x, double centre, double width) => Math.Exp(-Math.Pow((x - centre) / width, 2) / 2);

    private static double EmigrationRate(double years) => 0.006 + (0.035 * Math.Exp(-years / 4.5));

    private static double SamplingRate(int year) => year switch { 2000 => 0.05, < 2005 => 0.004, _ => 0.01 };

    private void Follow(int entry, double size, Func<int, double> ageShape, int firstSurvey)
    {
        var total = Enumerable.Range(0, 95).Sum(ageShape);
        for (var ageAtEntry = 0; ageAtEntry < 95; ageAtEntry++)
        {
            var people = size * ageShape(ageAtEntry) / total;
            for (int year = entry, age = ageAtEntry; year <= LastYear && age <= OldestAge; year++, age++)
            {
                if (year >= firstSurvey)
                {
                    var present = year == entry ? people / 2 * Math.Exp(-EmigrationRate(0) / 3) : people;
                    Stocks[year] = Stocks.GetValueOrDefault(year) + present;
                    Emigrants[year] = Emigrants.GetValueOrDefault(year) + (present * EmigrationRate(year - entry));
                    Survey(year, entry, age, present);
                }

                var deaths = 0.85 * DeathRate(age + 1) * Math.Exp(0.011 * (2019 - year));
                people *= Math.Exp(-deaths - EmigrationRate(year - entry + 0.5));
            }
        }
    }

    private void Survey(int year, int entry, int age, double people)
    {
        var missed = undercount * (year < 2005 ? 1.5 : 1) * (1 + Math.Exp(-(year - entry) / 5.0)) * 6 / 7;
        var expected = people * (1 - missed) * SamplingRate(year);

        // Exponential gaps between respondents make their number Poisson.
        while ((expected += Math.Log(1 - draws.Uniform())) > 0)
        {
            var reportedEntry = Round(entry, 0.045, 0.03) is var e && entry > 1949 && e <= year && year - e <= age ? e : entry;
            var reportedAge = Round(age, 0.02, 0.015) is var a && age >= 18 && a >= year - reportedEntry ? a : age;
            var weight = Math.Exp((WeightLogDeviation * draws.Normal()) - (WeightLogDeviation * WeightLogDeviation / 2)) / SamplingRate(year);
            var key = (year, reportedEntry, Math.Min(reportedAge, 91));
            var (population, count) = tallies.GetValueOrDefault(key);
            tallies[key] = (population + weight, count + 1);
        }
    }

    private int Round(int value, double toFive, double toTen) => draws.Uniform() switch
    {
        var u when u < toFive => (int)Math.Round(value / 5.0) * 5,
        var u when u < toFive + toTen && value % 5 != 0 => (int)Math.Round(value / 10.0) * 10,
        _ => value,
    };
}
