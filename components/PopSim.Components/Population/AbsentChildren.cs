using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>
/// Adds the births that no link shows: children who live with someone else, abroad or not at all. At each age, random women
/// gain a birth until no more have so few as the rates by age and parity imply. Nobody loses one.
/// </summary>
internal static class AbsentChildren
{
    private const int Parities = 5;
    private const int FirstAge = 15;
    private const int LastAge = 100;

    public static void Add(Residents residents, LookupTable birthRates, RandomStream stream, Day today)
    {
        var women = new List<int>();
        var counts = new double[LastAge + 1, Parities];
        for (var person = 0; person < residents.People.Count; person++)
        {
            if (residents.Sex[person] == Sex.Female && residents.Age(person, today) is >= FirstAge and <= LastAge and var age)
            {
                women.Add(person);
                counts[age, Math.Min((int)residents.Parity[person], Parities - 1)]++;
            }
        }

        var chances = ChancesOfAnotherBirth(counts, birthRates);
        foreach (var woman in women)
        {
            var draws = stream.For(residents.People.KeyOf(woman));
            while (residents.Parity[woman] < Parities - 1 && draws.Chance(chances[residents.Age(woman, today), residents.Parity[woman]]))
            {
                residents.Parity[woman]++;
            }
        }
    }

    private static double[,] ChancesOfAnotherBirth(double[,] counts, LookupTable birthRates)
    {
        var (chances, shares) = (new double[LastAge + 1, Parities], new double[Parities]);
        shares[0] = 1;
        for (var age = FirstAge; age <= LastAge; age++)
        {
            // Women of an age are on average half-way through it.
            AgeHalfAYear(shares, birthRates, age);
            var total = Enumerable.Range(0, Parities).Sum(parity => counts[age, parity]);
            double have = 0, should = 0, raised = 0;
            for (var parity = 0; parity < Parities - 1; parity++)
            {
                var atParity = counts[age, parity] + raised;
                (have, should) = (have + counts[age, parity], should + (shares[parity] * total));
                raised = Math.Clamp(have - should, 0, atParity);
                chances[age, parity] = atParity > 0 ? raised / atParity : 0;
            }

            AgeHalfAYear(shares, birthRates, age);
        }

        return chances;
    }

    private static void AgeHalfAYear(double[] shares, LookupTable birthRates, int age)
    {
        for (var parity = Parities - 2; parity >= 0; parity--)
        {
            var births = shares[parity] * Rate.PerYear(birthRates.At(("age", age), ("parity", parity))).ProbabilityIn(Day.PerYear / 2);
            (shares[parity], shares[parity + 1]) = (shares[parity] - births, shares[parity + 1] + births);
        }
    }
}
