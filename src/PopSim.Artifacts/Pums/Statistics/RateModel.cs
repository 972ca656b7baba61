using System.Runtime.InteropServices;

namespace PopSim.Artifacts;

/// <summary>
/// A rate by stratum, as a product of factors that go from coarse to fine. The first is the observed rate. Each later one is its
/// group's observed events over those expected so far, with a few imaginary events added to both (a gamma prior). A large group
/// thus keeps its own rate, and a small one borrows from its age, sex and race. Total events are kept.
/// </summary>
internal sealed class RateModel
{
    private const double PriorEvents = 8;

    private readonly Dictionary<Stratum, (double Events, double Exposure)> cells = [];
    private readonly Func<Stratum, Stratum>[] terms;
    private readonly List<Dictionary<Stratum, double>> factors = [];
    private int eventCount;
    private double scale = 1;

    /// <param name="terms">Each maps a stratum to its group, by clearing the fields that the factor ignores.</param>
    public RateModel(params Func<Stratum, Stratum>[] terms) => this.terms = terms;

    /// <summary>By age, then age and sex, then race, then age and race, then all three.</summary>
    public static RateModel ByAgeSexRace() =>
        new(s => new(s.Band), s => new(s.Band, s.Sex), s => new(0, Race: s.Race), s => new(s.Band, Race: s.Race), s => s);

    /// <summary>The rate in a stratum. Add every observation before asking.</summary>
    public double this[Stratum stratum]
    {
        get
        {
            if (factors.Count == 0)
            {
                Fit();
            }

            return Predict(stratum) * scale;
        }
    }

    /// <summary>A person at risk for a year, who did or did not have the event.</summary>
    public void Observe(Stratum stratum, double weight, bool happened) => Add(stratum, happened ? weight : 0, weight);

    public void Add(Stratum stratum, double events, double exposure)
    {
        ref var cell = ref CollectionsMarshal.GetValueRefOrAddDefault(cells, stratum, out _);
        cell = (cell.Events + events, cell.Exposure + exposure);
        eventCount += events > 0 ? 1 : 0;
    }

    private void Fit()
    {
        var events = cells.Values.Sum(cell => cell.Events);
        var prior = eventCount == 0 ? 1 : PriorEvents * events / eventCount;
        foreach (var term in terms)
        {
            var added = factors.Count == 0 ? 0 : prior;
            factors.Add(cells.GroupBy(cell => term(cell.Key)).ToDictionary(group => group.Key, group =>
            {
                var expected = group.Sum(cell => cell.Value.Exposure * Predict(cell.Key)) + added;
                return expected > 0 ? (group.Sum(cell => cell.Value.Events) + added) / expected : 0;
            }));
        }

        var predicted = cells.Sum(cell => cell.Value.Exposure * Predict(cell.Key));
        scale = predicted > 0 ? events / predicted : 1;
    }

    private double Predict(Stratum stratum)
    {
        var rate = 1.0;
        for (var t = 0; t < factors.Count; t++)
        {
            rate *= factors[t].GetValueOrDefault(terms[t](stratum), t == 0 ? 0 : 1);
        }

        return rate;
    }
}
