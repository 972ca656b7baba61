using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Inference;

/// <summary>Death rates of the whole population in one year, both sexes together, by single year of age from 0 to <see cref="Lattice.Ages"/>.</summary>
internal sealed record LifeTable(int Year, double[] Rates)
{
    /// <summary>Keeps survival from birth, which the model divides by, far from underflow.</summary>
    private const double HighestRate = 1;

    /// <summary>The yearly fall in US log death rates from 1950 to 2010, at ages 0, 10, ... 110 (Human Mortality Database, mean of the sexes).</summary>
    private static readonly double[] DeclineByDecadeOfAge = [0.028, 0.027, 0.011, 0.009, 0.014, 0.012, 0.014, 0.013, 0.012, 0.005, 0.001, 0];

    /// <summary>The artifact's rates for 2019, with races weighted by their share of the population and the sexes by their survivors.</summary>
    public static LifeTable Of(Artifact artifact)
    {
        const int Year = 2019;
        var mortality = artifact.Lookup("mortality", "rate");
        var shares = artifact.Has("race_shares") ? artifact.Lookup("race_shares", "share") : LookupTable.Constant("share", 1);
        var (rates, alive) = (new double[Lattice.Ages + 1], new[] { 1.0, 1.0 });
        for (var age = 0; age < rates.Length; age++)
        {
            double[] bySex = [Rate(age, Sex.Male), Rate(age, Sex.Female)];
            rates[age] = Math.Min(HighestRate, Simd.Dot(bySex, alive) / alive.Sum());
            alive = [.. alive.Select((share, sex) => share * Math.Exp(-Math.Min(HighestRate, bySex[sex])))];
        }

        return new(Year, rates);

        double Rate(int age, Sex sex)
        {
            var points = Enum.GetValues<Race>().Select(race => new[] { ("age", age), ("sex", (int)sex), ("race", (int)race), ("year", Year) }).ToList();
            return points.Sum(point => shares.At(point) * mortality.At(point)) / points.Sum(point => shares.At(point));
        }
    }

    /// <summary>The hazard from the middle of each year since 1949 to the middle of the next, by age at the start.</summary>
    public Matrix Hazards(int years, double trend) => Matrix.Of(years, Lattice.Ages, (index, age) =>
    {
        // People aged x are x + 1/2 on average. Deaths just after birth come before anyone migrates.
        var rate = (Rates[Math.Max(age, 1)] + Rates[age + 1]) / 2;
        var decline = ((DeclineByDecadeOfAge[age / 10] * (10 - (age % 10))) + (DeclineByDecadeOfAge[(age / 10) + 1] * (age % 10))) / 10;
        return rate * Math.Exp(trend * decline * (Year - (Lattice.FirstEntryYear + index + 0.5)));
    });
}
