using System.ComponentModel;
using PopSim.Engine;

namespace PopSim.Components;

internal sealed record UnionSettings
{
    [Description("Multiplies the artifact's marriage rates. Survey respondents report more marriages than the states register.")]
    [Between(0, 10)]
    public double MarriageMultiplier { get; init; } = 0.95;

    [Description("Multiplies the artifact's divorce rates. Survey respondents report more divorces than the states register.")]
    [Between(0, 10)]
    public double DivorceMultiplier { get; init; } = 0.85;

    [Description("Multiplies the rates of moving in together, which are solved so that the share cohabiting at each age stays as observed.")]
    [Between(0, 10)]
    public double CohabitationMultiplier { get; init; } = 1;

    [Description("Relative risk of marriage for cohabiting people, against single ones.")]
    [Between(1, 100)]
    public double CohabitingMarriageRisk { get; init; } = 5;

    [Description("Rate at which cohabiting couples split up.")]
    public Rate SeparationRate { get; init; } = Rate.PerYear(0.12);

    [Description("Rate at which people who start the run separated get divorced.")]
    public Rate SeparatedDivorceRate { get; init; } = Rate.PerYear(0.08);

    [Description("Share of people who seek a partner of their own sex.")]
    [Probability]
    public double SameSexShare { get; init; } = 0.03;

    [Description("The distance, in kilometres, at which a possible partner is half as likely to be chosen as one in the same place.")]
    [Between(1, 10_000)]
    public double HalfChanceKm { get; init; } = 80;

    [Description("Chance that the couple's children stay with the woman when it splits up.")]
    [Probability]
    public double MotherCustodyProbability { get; init; } = 0.8;

    [Description("Chance that a partner under 45 who moves out goes back to a parent.")]
    [Probability]
    public double ReturnToParentProbability { get; init; } = 0.35;
}
