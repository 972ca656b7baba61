using System.Runtime.CompilerServices;
using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>Yearly rates worked out once for every age and sex.</summary>
internal sealed class AgeSexRates
{
    public const int OldestAge = 110;

    private readonly Rate[] rates = new Rate[2 * (OldestAge + 1)];

    public AgeSexRates(Func<int, Sex, double> perYear)
    {
        for (var cell = 0; cell < rates.Length; cell++)
        {
            rates[cell] = Rate.PerYear(Math.Max(0, perYear(cell / 2, (Sex)(cell % 2))));
        }

        Maximum = rates.MaxBy(rate => rate.EventsPerYear);
    }

    /// <summary>Rates from a spec, where each holds from its age to the next one's, and is zero before the first.</summary>
    public AgeSexRates(IReadOnlyDictionary<int, Rate> fromAge)
        : this((age, _) => fromAge.Where(band => band.Key <= age).OrderBy(band => band.Key).LastOrDefault().Value.EventsPerYear)
    {
    }

    public Rate Maximum { get; }

    public Rate this[int age, Sex sex]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => rates[(2 * Math.Clamp(age, 0, OldestAge)) + (int)sex];
    }

    /// <summary>The rates as a <see cref="RateLimit"/>, for events that happen only in ordinary households.</summary>
    public double Limit(int age, Sex sex, bool inGroupQuarters) => inGroupQuarters ? 0 : this[age, sex].EventsPerYear;
}
