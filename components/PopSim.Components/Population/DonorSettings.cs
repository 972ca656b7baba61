using System.ComponentModel;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>How donors are sampled and perturbed, at the start and for immigrants.</summary>
internal sealed record DonorSettings
{
    [Description("Share of the starting population in group quarters. Without it, the donors' own share.")]
    [Probability]
    public double? GroupQuartersShare { get; init; }

    [Description("Standard deviation, in years, of the age shift that a donor household's members share.")]
    [Between(0, 10)]
    public double AgeShiftYears { get; init; } = 1;

    [Description("Chance that a donor household takes the place of another donor.")]
    [Probability]
    public double PlaceSwapProbability { get; init; } = 0.5;

    [Description("Swap places only within a state, which keeps each state's own mix of people.")]
    public bool SwapWithinState { get; init; } = true;

    [Description("Chance that an immigrant's swapped place comes from all donors, and not from other immigrants.")]
    [Probability]
    public double ImmigrantSwapToAnyProbability { get; init; } = 0.2;

    [Description("Link starting people to parents in other households.")]
    public bool LinkKinAcrossHouseholds { get; init; } = true;

    [Description("Share of a starting mother's grown children who live in her state.")]
    [Probability]
    public double KinInSameStateShare { get; init; } = 0.7;

    [Description("Chance that a mother's partner is the father of a child of hers whose father the donor does not give.")]
    [Probability]
    public double PartnerIsFatherProbability { get; init; } = 0.85;

    [Description("Chance that a father is sought, in another household, for a mother's starting children who have none at home.")]
    [Probability]
    public double AbsentFatherProbability { get; init; } = 0.7;

    [Description("Mean age of the younger spouse at marriage, for donors without a date of marriage.")]
    [Between(18, 60)]
    public double MeanAgeAtMarriage { get; init; } = 28;

    [Description("Mean length so far of a starting cohabitation, in years.")]
    [Between(0, 50)]
    public double MeanCohabitationYears { get; init; } = 4;
}
