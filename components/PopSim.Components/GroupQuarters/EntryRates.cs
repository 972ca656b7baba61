using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>
/// The rates of entering group quarters that keep the observed share P at each age, given how fast stays end:
/// entry x (1 - P) = exit x P + dP/da.
/// </summary>
internal sealed class EntryRates
{
    private static readonly int Races = Labels.Of<Race>().Count;

    private readonly (Rate Total, double InstitutionalShare)[] cells = new (Rate, double)[(AgeSexRates.OldestAge + 1) * 2 * Races];

    public EntryRates(Artifact artifact, Func<int, bool, double> exitRate, double multiplier)
    {
        var (institutional, other) = (artifact.Lookup("gq_residence", "institutional_share"), artifact.Lookup("gq_residence", "noninstitutional_share"));
        for (var age = 0; age <= AgeSexRates.OldestAge; age++)
        {
            var (institutionalExit, otherExit) = (exitRate(age, true), exitRate(age, false));
            foreach (var sex in Enum.GetValues<Sex>())
            {
                for (var race = 0; race < Races; race++)
                {
                    var intoInstitution = Solve(institutional, institutionalExit, age, sex, race);
                    var total = intoInstitution + Solve(other, otherExit, age, sex, race);
                    cells[CellOf(age, sex, (Race)race)] = (Rate.PerYear(total * multiplier), total > 0 ? intoInstitution / total : 0);
                }
            }
        }

        Maximum = cells.MaxBy(cell => cell.Total.EventsPerYear).Total;
    }

    public Rate Maximum { get; }

    public (Rate Total, double InstitutionalShare) Of(int age, Sex sex, Race race) => cells[CellOf(Math.Min(age, AgeSexRates.OldestAge), sex, race)];

    public double MaximumAt(int age, Sex sex)
    {
        var maximum = 0.0;
        for (var race = 0; race < Races; race++)
        {
            maximum = Math.Max(maximum, Of(age, sex, (Race)race).Total.EventsPerYear);
        }

        return maximum;
    }

    private static int CellOf(int age, Sex sex, Race race) => (((age * 2) + (int)sex) * Races) + (int)race;

    /// <summary>The rise is taken from the year before, so that the leap at 18 does not send 17-year-olds to college.</summary>
    private static double Solve(LookupTable shares, double exitRate, int age, Sex sex, int race)
    {
        const double MostObserved = 0.9;
        var share = Math.Min(MostObserved, shares.At(("age", age), ("sex", (int)sex), ("race", race)));
        var rise = share - shares.At(("age", age - 1), ("sex", (int)sex), ("race", race));
        return Math.Max(0, (exitRate * share) + rise) / (1 - share);
    }
}
