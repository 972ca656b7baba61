using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Analysis;

/// <summary>What a cohort's rates imply, worked out by integrating over age. It shares no code with the simulation.</summary>
internal sealed class CohortTheory
{
    public const int MostChildren = 5;

    private const int StepsPerYear = 12;
    private const int OldestAge = 125;
    private const int Steps = OldestAge * StepsPerYear;
    private const int Parities = 20;
    private const double Step = 1.0 / StepsPerYear;

    private readonly LookupTable? mortality;
    private readonly double maleShare;

    // At the start of each step: survival by sex, and women's chance of each parity. Births are per living woman in the step.
    private readonly double[][] survival;
    private readonly double[][] parities = new double[Steps + 1][];
    private readonly double[] births = new double[Steps];

    /// <param name="mortality">Death rates by age and sex, or null if nobody dies.</param>
    /// <param name="fertility">Birth rates by age and parity.</param>
    /// <param name="maleShare">The share of newborns who are male.</param>
    public CohortTheory(LookupTable? mortality, LookupTable fertility, double maleShare)
    {
        (this.mortality, this.maleShare) = (mortality, maleShare);
        survival = [Survival(Sex.Male), Survival(Sex.Female)];
        parities[0] = [1, .. new double[Parities - 1]];
        for (var step = 0; step < Steps; step++)
        {
            // The midpoint rule, whose error at this step is far below any run's.
            double[] rates = [.. Enumerable.Range(0, Parities).Select(parity => fertility.At(("age", step / StepsPerYear), ("parity", parity)))];
            var halfway = Advance(parities[step], parities[step], rates, Step / 2);
            parities[step + 1] = Advance(parities[step], halfway, rates, Step);
            births[step] = halfway.Zip(rates, (share, rate) => share * rate * Step).Sum();
        }
    }

    public bool HasMortality => mortality is not null;

    public double TotalFertility => births.Sum();

    public double DeathRate(Sex sex, int age) => mortality?.At(("sex", (int)sex), ("age", age)) ?? 0;

    public double LifeExpectancy(Sex sex) => (survival[(int)sex].Sum() - 0.5) * Step;

    /// <summary>The share of the years that women live between two ages in which they have so many children. The highest number is open.</summary>
    public double ShareWith(int children, int fromAge, int toAge)
    {
        var (with, all) = (0.0, 0.0);
        for (var step = fromAge * StepsPerYear; step < toAge * StepsPerYear; step++)
        {
            var alive = Mean(survival[(int)Sex.Female], step);
            var range = children..(children < MostChildren ? children + 1 : Parities);
            (with, all) = (with + (alive * (parities[step][range].Sum() + parities[step + 1][range].Sum()) / 2), all + alive);
        }

        return with / all;
    }

    /// <summary>For each whole age, the children per woman born who are alive and of that age when she dies.</summary>
    public double[] AgesAtMothersDeath()
    {
        var (mothers, byAge) = (survival[(int)Sex.Female], new double[OldestAge]);
        foreach (var birth in Enumerable.Range(0, Steps).Where(step => births[step] > 0))
        {
            for (var age = 0; birth + age + 2 <= Steps; age++)
            {
                var childAlive = (maleShare * Mean(survival[(int)Sex.Male], age)) + ((1 - maleShare) * Mean(mothers, age));
                byAge[age / StepsPerYear] += births[birth] * (Mean(mothers, birth + age) - Mean(mothers, birth + age + 1)) * childAlive;
            }
        }

        return byAge;
    }

    private static double Mean(double[] values, int step) => (values[step] + values[step + 1]) / 2;

    private static double[] Advance(double[] from, double[] flowingAt, double[] rates, double years) =>
        [.. from.Select(
            (share, parity) => share + (years * ((parity > 0 ? flowingAt[parity - 1] * rates[parity - 1] : 0) - (flowingAt[parity] * rates[parity]))))];

    private double[] Survival(Sex sex)
    {
        double[] alive = [1, .. new double[Steps]];
        for (var step = 0; step < Steps; step++)
        {
            alive[step + 1] = alive[step] * Math.Exp(-DeathRate(sex, step / StepsPerYear) * Step);
        }

        return alive;
    }
}
