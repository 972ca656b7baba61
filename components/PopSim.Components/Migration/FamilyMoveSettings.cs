using System.ComponentModel;
using PopSim.Engine;

namespace PopSim.Components;

internal sealed record FamilyMoveSettings
{
    [Description("Multiplies the rates of all three moves.")]
    [Between(0, 10)]
    public double Multiplier { get; init; } = 1;

    [Description("From each age on, the rate at which an adult who is not the reference person or their partner moves out.")]
    public IReadOnlyDictionary<int, Rate> LeaveHomeRates { get; init; } = Rates((18, 0.07), (22, 0.12), (30, 0.09), (40, 0.06), (65, 0.02));

    [Description("Relative risk of moving out for a housemate or other nonrelative.")]
    [Between(0, 10)]
    public double NonrelativeRisk { get; init; } = 2;

    [Description("Chance that a single person under 35 who moves out shares a home with another, and does not live alone.")]
    [Probability]
    public double YoungSharingProbability { get; init; } = 0.4;

    [Description("The same chance from age 35.")]
    [Probability]
    public double OlderSharingProbability { get; init; } = 0.2;

    [Description("From each age on, the rate at which a single reference person or housemate moves back in with a parent.")]
    public IReadOnlyDictionary<int, Rate> ReturnHomeRates { get; init; } = Rates((18, 0.1), (26, 0.05), (35, 0.025), (55, 0.01));

    [Description("From each age on, the rate at which a parent who lives alone moves in with a grown child.")]
    public IReadOnlyDictionary<int, Rate> JoinChildRates { get; init; } = Rates((55, 0.015), (70, 0.025), (80, 0.05));

    private static Dictionary<int, Rate> Rates(params (int Age, double PerYear)[] bands) => bands.ToDictionary(band => band.Age, band => Rate.PerYear(band.PerYear));
}
