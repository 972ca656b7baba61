using System.ComponentModel;
using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

internal sealed record NameSettings
{
    [Description("Share of people named after a relative.")]
    [Probability]
    public double NamesakeProbability { get; init; } = 0.05;

    [Description("Chance that a twin's first name starts like the other's.")]
    [Probability]
    public double AlikeTwinsProbability { get; init; } = 0.3;

    [Description("Chance, by race, that a surname is two joined by a space.")]
    [Probability]
    public IReadOnlyDictionary<Race, double> SpaceProbability { get; init; } = ByRace(0.004, 0.006, 0.01, 0.004, 0.03, 0.02, 0.15);

    [Description("Chance, by race, that a surname is two joined by a hyphen.")]
    [Probability]
    public IReadOnlyDictionary<Race, double> HyphenProbability { get; init; } = ByRace(0.008, 0.025, 0.012, 0.012, 0.04, 0.035, 0.07);

    [Description("Surnames pass along kin links and change at marriage. If false, all relatives in a new household share one, and newborns take the mother's.")]
    public bool InheritSurnames { get; init; } = true;

    [Description("Chance that a child with a known father takes his surname.")]
    [Probability]
    public double FatherSurnameProbability { get; init; } = 0.9;

    [Description("Chance that such a child takes both parents' surnames instead, where they differ.")]
    [Probability]
    public double BothSurnamesProbability { get; init; } = 0.04;

    [Description("Chance that a woman takes her husband's surname.")]
    [Probability]
    public double WifeTakesNameProbability { get; init; } = 0.79;

    [Description("Chance that one spouse in a same-sex marriage takes the other's surname.")]
    [Probability]
    public double SameSexTakesNameProbability { get; init; } = 0.35;

    [Description("Chance that a spouse who does not take the other's surname hyphenates the two.")]
    [Probability]
    public double HyphenateProbability { get; init; } = 0.2;

    [Description("Chance of going back to the surname at birth after a divorce.")]
    [Probability]
    public double RevertProbability { get; init; } = 0.4;

    private static Dictionary<Race, double> ByRace(params double[] values) => Enum.GetValues<Race>().ToDictionary(race => race, race => values[(int)race]);
}
