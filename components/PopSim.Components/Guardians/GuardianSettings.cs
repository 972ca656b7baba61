using System.ComponentModel;
using PopSim.Engine;

namespace PopSim.Components;

internal sealed record GuardianSettings
{
    [Description("Share of students with no linked parent whose guardian is a woman without a spouse.")]
    [Probability]
    public double StudentLoneMotherShare { get; init; } = 0.23;

    [Description("Share of such students whose guardian is a man without a spouse. The rest get a married couple.")]
    [Probability]
    public double StudentLoneFatherShare { get; init; } = 0.05;

    [Description("Share of such students whose guardian is sought in their own state.")]
    [Probability]
    public double StudentSameStateShare { get; init; } = 0.785;
}
