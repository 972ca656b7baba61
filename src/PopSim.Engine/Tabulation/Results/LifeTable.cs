namespace PopSim.Engine;

/// <summary>Summaries of rates by single year of age. The rate is taken as constant within each year, as it is in the simulation.</summary>
internal static class LifeTable
{
    /// <summary>The start of the last, open age band. It is low enough for a run of a few thousand people to have deaths in it.</summary>
    public const int OpenAge = 90;

    /// <summary>Expected years from the first age on. It is blank if any age had nobody, or the open band had no event.</summary>
    public static Estimate Expectancy(IReadOnlyList<Estimate> rates)
    {
        var expectancy = 1 / rates[^1];
        for (var age = rates.Count - 2; age >= 0; age--)
        {
            var rate = rates[age].Value;
            var surviving = Math.Exp(-rate);
            var lived = rate == 0
                ? rates[age].Through(1, -0.5) : rates[age].Through((1 - surviving) / rate, ((surviving * (1 + rate)) - 1) / (rate * rate));
            expectancy = lived + (rates[age].Through(surviving, -surviving) * expectancy);
        }

        return expectancy;
    }

    /// <summary>The sum of the rates at the ages that anyone lived.</summary>
    public static Estimate TotalRate(IReadOnlyList<Estimate> rates) =>
        rates.Where(rate => !double.IsNaN(rate.Value)).ToList() is { Count: > 0 } known ? Estimate.Sum(known) : Estimate.Blank;
}
