using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>
/// Each woman's rate of giving birth: the table's rate times her relative risk. Each year the risks are rescaled,
/// by age and by race, so that the women present add up to the table's births.
/// </summary>
internal sealed class BirthRates
{
    private const int FirstAge = Kin.YoungestParent + 1;
    private const int Ages = 56 - FirstAge;
    private const double HighestRisk = 30;
    private const int RakingRounds = 4;
    private const int YearsTabulated = 20;

    // The donors' perturbed ages put too many mothers and couples among the youngest women. That fades quickly, and the scales must keep up.
    private const int SettlingDays = 730;
    private const int SettlingInterval = 56;

    private static readonly int Races = Labels.Of<Race>().Count;

    private readonly Residents residents;
    private readonly FertilitySettings settings;
    private readonly PersonLookup table;
    private readonly LookupTable byParity;
    private readonly AxisIndex parityAges;
    private readonly AxisIndex parities;
    private readonly double[] bySpacing;
    private readonly double[] scales;
    private readonly Rate unit;

    public BirthRates(ModelBuilder model, Residents residents, FertilitySettings settings)
    {
        (this.residents, this.settings) = (residents, settings);
        table = new PersonLookup(model, settings.Table, "rate");
        byParity = model.Service<Artifact>().Lookup("parity_fertility", "rate");
        (parityAges, parities) = (byParity.Index("age"), byParity.Index("parity"));
        bySpacing = [.. Enumerable.Range(0, YearsTabulated + 1).Select(years => settings.RiskByYearsSinceBirth.Where(band => band.Key <= years).MaxBy(band => band.Key).Value)];
        scales = model.State<double>("fertility scales", Ages * Races);
        unit = Rate.PerYear(settings.Multiplier);
        Maximum = unit * (settings.UseRelativeRisks ? HighestRate(table.Maximum) : table.Maximum);
        if (settings.UseRelativeRisks)
        {
            model.EachMorning(day =>
            {
                var sinceStart = day - model.Clock.Start;
                if ((sinceStart < SettlingDays && sinceStart % SettlingInterval == 0) || day.ToDateOnly().DayOfYear == 1)
                {
                    Rescale(day);
                }
            });
        }
    }

    public Rate Maximum { get; }

    public double Limit(int age, Sex sex) =>
        sex == Sex.Male || age is < FirstAge or >= FirstAge + Ages ? 0 : settings.UseRelativeRisks ? HighestRate(table.MaximumAt(age, sex)) : table.MaximumAt(age, sex);

    public Rate Of(int woman, Day day)
    {
        if (!IsFertile(woman, day, out var age) || DaysSinceBirth(woman, day) < settings.GapDays)
        {
            return default;
        }

        var rate = table.Of(woman, day);
        return unit * (settings.UseRelativeRisks ? Math.Min(rate * RelativeRisk(woman, age, day) * scales[CellOf(woman, age)], HighestRate(rate)) : rate);
    }

    private double HighestRate(double tableRate) => Math.Max(tableRate, Math.Min(settings.HighestRate.EventsPerYear, tableRate * HighestRisk));

    private bool IsFertile(int person, Day day, out int age)
    {
        age = residents.Age(person, day);
        return (residents.Sex[person] == Sex.Female) & ((uint)(age - FirstAge) < Ages);
    }

    private int DaysSinceBirth(int woman, Day day) => residents.YoungestChild[woman] is not Table.None and var child ? day - residents.BirthDate[child] : int.MaxValue;

    private int CellOf(int woman, int age) => ((age - FirstAge) * Races) + (int)residents.Race[woman];

    /// <summary>On any scale, since only its ratio to other women's of the same age matters.</summary>
    private double RelativeRisk(int woman, int age, Day day)
    {
        // The floor keeps ages at which the parity table is zero, and the main table is not, from losing their births.
        const double LeastParityRate = 1e-6;
        var union = residents.InGroupQuarters(woman) ? settings.GroupQuartersRisk
            : residents.Partner[woman] == Table.None ? 1
            : residents.IsMarried(woman) ? settings.MarriedRisk : settings.CohabitingRisk;
        var days = DaysSinceBirth(woman, day);
        var spacing = days == int.MaxValue ? 1 : days < settings.GapDays ? 0 : bySpacing[Math.Min(YearsTabulated, (int)(days / Day.PerYear))];
        return union * spacing * Math.Max(LeastParityRate, byParity.Cells[parityAges[age] + parities[residents.Parity[woman]]]);
    }

    private void Rescale(Day day)
    {
        var (wanted, unscaled) = (new double[scales.Length], new double[scales.Length]);
        for (var woman = 0; woman < residents.People.Count; woman++)
        {
            if (IsFertile(woman, day, out var age) & residents.People.IsActive(woman))
            {
                var rate = table.Of(woman, day);
                wanted[CellOf(woman, age)] += rate / (1 + settings.TwinProbability);
                unscaled[CellOf(woman, age)] += rate * RelativeRisk(woman, age, day);
            }
        }

        Array.Fill(scales, 1);
        for (var round = 0; round < RakingRounds; round++)
        {
            Rake(wanted, unscaled, Ages, cell => cell / Races);
            Rake(wanted, unscaled, Races, cell => cell % Races);
        }

        Rake(wanted, unscaled, Ages, cell => cell / Races);
    }

    private void Rake(double[] wanted, double[] unscaled, int groups, Func<int, int> groupOf)
    {
        var totals = new (double Wanted, double Now)[groups];
        for (var cell = 0; cell < scales.Length; cell++)
        {
            ref var total = ref totals[groupOf(cell)];
            total = (total.Wanted + wanted[cell], total.Now + (unscaled[cell] * scales[cell]));
        }

        for (var cell = 0; cell < scales.Length; cell++)
        {
            var total = totals[groupOf(cell)];
            scales[cell] *= total.Now > 0 ? total.Wanted / total.Now : 1;
        }
    }
}
