using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>Turns an income score into 2020 dollars a year, on the lognormal of the person's age band, sex and race.</summary>
internal sealed class IncomeScale(LookupTable sigmas, LookupTable medians)
{
    public const double ScorePerDeviation = 1000;

    private readonly AxisIndex ages = sigmas.Index("age");
    private readonly AxisIndex sexes = sigmas.Index("sex");
    private readonly AxisIndex races = sigmas.Index("race");

    public static IncomeScale Of(Artifact artifact) =>
        artifact.Derived(source => new IncomeScale(source.Lookup("income", "sigma"), source.Lookup("income", "median")));

    /// <summary>The yearly income of an employed person: at least one dollar.</summary>
    public int Dollars(short score, int age, Sex sex, Race race)
    {
        var cell = ages[age] + sexes[(int)sex] + races[(int)race];
        return (int)Math.Clamp(Math.Round(medians.Cells[cell] * Math.Exp(sigmas.Cells[cell] * score / ScorePerDeviation)), 1, int.MaxValue);
    }
}
