using PopSim.Engine;

namespace PopSim.Tests;

/// <summary>Standard errors in the default model, against what really happens from seed to seed.</summary>
[Category("Slow")]
public sealed class StandardErrorTests
{
    [Test]
    public void Intervals_cover_the_mean_of_200_seeds()
    {
        var spec = Spec.Parse("""
            extends: us
            configuration:
              population: {population_size: 5000}
              time: {end: 2024-01-01}
              default_tables: {enabled: false}
              tables:
                t:
                  by: [year, age, sex]
                  bands: {age: [18-29, 30-44, 45-64]}
                  measures:
                    count: {}
                    moves: {type: events, of: move}
                    years: {type: person_years}
                    rate: {type: ratio, of: moves, per: years}
                    mean: {type: mean, of: household_size}
            """);
        var runs = Enumerable.Range(0, 200).Select(seed => Tabulated.From(spec.With("randomness.random_seed", seed))["t"].Rows.ToList()).ToList();

        var coverage =
            new[] { ("count", 0), ("rate", 3), ("mean", 4) }.Select(measure => (measure.Item1, Share: Enumerable.Range(0, runs[0].Count).Average(cell =>
        {
            var estimates = runs.ConvertAll(rows => rows[cell].Values[measure.Item2]);
            var mean = estimates.Average(estimate => estimate.Value);
            return estimates.Average(estimate => estimate.Low <= mean && mean <= estimate.High ? 1.0 : 0);
        }))).ToList();
        TestContext.Out.WriteLine($"Coverage in {runs[0].Count} cells: {string.Join(", ", coverage)}");
        Assert.That(coverage.Select(measure => measure.Share), Is.All.InRange(0.92, 0.98));
    }

    [Test]
    public void Pairing_cuts_the_error_of_a_change_in_deaths_to_a_third()
    {
        var spec = Spec.Load("us").With("population.population_size", 5000);
        var pairs = Enumerable.Range(0, 40).Select(seed => spec.With("randomness.random_seed", seed)).Select(seeded => (
            A: Deaths(seeded),
            B: Deaths(seeded.WithOverride("scenarios.safer={rate: mortality, multiply: 0.9}")))).ToList();

        var (paired, independent) = (Spread(pairs.Select(pair => pair.B.Value - pair.A.Value)),
            double.Hypot(Spread(pairs.Select(pair => pair.A.Value)), Spread(pairs.Select(pair => pair.B.Value))));
        var stated = pairs.Average(pair => (pair.B - pair.A).StandardError);
        var statedIndependent = pairs.Average(pair => double.Hypot(pair.A.StandardError, pair.B.StandardError));
        TestContext.Out.WriteLine(
            $"Over seeds: paired {paired:F1}, independent {independent:F1}. Stated: paired {stated:F1}, independent {statedIndependent:F1}.");
        Assert.That(stated, Is.LessThan(statedIndependent / 3));
        Assert.That(stated / paired, Statistically.Near(1, 1 / Math.Sqrt(2.0 * pairs.Count)));

        static Estimate Deaths(Spec spec) => Tabulated.From(spec)["deaths"].Estimate("deaths");
    }

    private static double Spread(IEnumerable<double> values)
    {
        var all = values.ToList();
        var mean = all.Average();
        return Math.Sqrt(all.Sum(value => Math.Pow(value - mean, 2)) / (all.Count - 1));
    }
}
