using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>
/// Multiplies a rate by relative risks without changing its expected total. The risks are scaled within each race and five-year age
/// group, on the first day and early in each year to a last one. After that the scales stay, and a changing population moves the total.
/// </summary>
internal sealed class CalibratedRisk
{
    private const int AgeGroups = 21;
    private const int RaceCount = (int)Race.Latino + 1;

    /// <summary>A race with fewer people at risk in an age group takes the scale of all races together.</summary>
    private const int LeastPeople = 10;

    private readonly Residents residents;
    private readonly Func<int, Day, double> risk;
    private readonly double cap;

    /// <summary>By age group and race. Zero where nobody was at risk, and then the rate is left as it is.</summary>
    private readonly double[] scales;

    /// <param name="model">The builder of the component that owns the risks.</param>
    /// <param name="rate">The name of the rate.</param>
    /// <param name="lastYear">The last year in which the scales are set.</param>
    /// <param name="risk">A person's risk, on any scale.</param>
    /// <param name="highestRisk">What no risk exceeds before scaling.</param>
    /// <param name="cap">What no risk may exceed after it.</param>
    public CalibratedRisk(ModelBuilder model, string rate, int lastYear, Func<int, Day, double> risk, double highestRisk, double cap)
    {
        (residents, this.risk, this.cap) = (Residents.Of(model), risk, cap);
        scales = model.State<double>($"scales of {rate}", AgeGroups * RaceCount);
        Hazard? hazard = null;
        model.AfterSetup(all => hazard = all.Hazard(rate));
        model.Modify(rate, () => Math.Clamp(highestRisk * scales.Max(), 1, cap), RiskOf);

        // A rate's ceiling is fixed for a step, so the scales change only as one begins.
        model.OnStep(today =>
        {
            if (today == model.Clock.Start || (today.Year <= lastYear && (today - model.Clock.StepDays).Year < today.Year))
            {
                Calibrate(hazard!, today);
            }
        });
    }

    private double RiskOf(int person, Day day) => scales[CellOf(person, day)] is > 0 and var scale ? Math.Min(cap, scale * risk(person, day)) : 1;

    private int CellOf(int person, Day day) => (Math.Clamp(residents.Age(person, day) / 5, 0, AgeGroups - 1) * RaceCount) + (int)residents.Race[person];

    private void Calibrate(Hazard hazard, Day today)
    {
        var cells = new (int People, double Events, double Weighted)[scales.Length];
        foreach (var person in residents.People.ActiveRows)
        {
            if (hazard.BaseRateOf(person, today).EventsPerYear is > 0 and var rate)
            {
                ref var cell = ref cells[CellOf(person, today)];
                cell = (cell.People + 1, cell.Events + rate, cell.Weighted + (rate * risk(person, today)));
            }
        }

        foreach (var (group, races) in cells.Chunk(RaceCount).Index())
        {
            var pooled = (Events: races.Sum(race => race.Events), Weighted: races.Sum(race => race.Weighted));
            foreach (var (race, cell) in races.Index())
            {
                var (events, weighted) = cell.People >= LeastPeople ? (cell.Events, cell.Weighted) : pooled;
                scales[(group * RaceCount) + race] = weighted > 0 ? events / weighted : 0;
            }
        }
    }
}
