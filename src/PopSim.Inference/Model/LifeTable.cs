namespace PopSim.Inference;

/// <summary>Death rates of the whole population in one year, both sexes together, by single year of age from 0 to <see cref="Lattice.Ages"/>.</summary>
internal sealed record LifeTable(int Year, double[] Rates)
{
    /// <summary>The yearly fall in US log death rates from 1950 to 2010, at ages 0, 10, ... 110 (Human Mortality Database, mean of the sexes).</summary>
    private static readonly double[] DeclineByDecadeOfAge = [0.028, 0.027, 0.011, 0.009, 0.014, 0.012, 0.014, 0.013, 0.012, 0.005, 0.001, 0];

    /// <summary>The hazard from the middle of each year since 1949 to the middle of the next, by age at the start.</summary>
    public Matrix Hazards(int years, double trend) => Matrix.Of(years, Lattice.Ages, (index, age) =>
    {
        // People aged x are x + 1/2 on average. Deaths just after birth come before anyone migrates.
        var rate = (Rates[Math.Max(age, 1)] + Rates[age + 1]) / 2;
        var decline = double.Lerp(DeclineByDecadeOfAge[age / 10], DeclineByDecadeOfAge[(age / 10) + 1], age % 10 / 10.0);
        return rate * Math.Exp(trend * decline * (Year - (Lattice.FirstEntryYear + index + 0.5)));
    });
}
