using System.ComponentModel;
using PopSim.Engine;
using Component = PopSim.Engine.Component;

namespace PopSim.Components;

/// <summary>Lowers the mortality of immigrants by an amount that fades with residence, and raises that of the US-born to keep the total.</summary>
public sealed class HealthyImmigrants : Component
{
    private const int YearsPerBand = 5;

    /// <inheritdoc/>
    protected override void Setup(ModelBuilder model)
    {
        var (settings, profiles) = (model.Settings("healthy_immigrants", new Settings()), Profiles.Of(model));
        double[] risks = [.. settings.RelativeRisks];
        if (risks.Length == 0)
        {
            model.Refuse("healthy_immigrants.relative_risks is empty. Give one risk for each five years of residence, such as [0.7, 0.8, 0.9].");
            return;
        }

        double Risk(int person, Day day) =>
            profiles.Residents.BornInUs[person] ? 1 : risks[Math.Clamp(profiles.YearsInUs(person, day) / YearsPerBand, 0, risks.Length - 1)];
        _ = new CalibratedRisk(model, "mortality", settings.CalibrateUntil, Risk, highestRisk: Math.Max(1, risks.Max()), cap: double.MaxValue);
    }

    private sealed record Settings
    {
        [Description("An immigrant's risk of death against the US-born of that age and race, by five years of residence. The last holds for good.")]
        [Between(0.1, 5)]
        public IReadOnlyList<double> RelativeRisks { get; init; } = [0.6, 0.67, 0.74, 0.8, 0.85];

        [Description("The last year in which the risks are scaled to keep the artifact's total deaths.")]
        [Between(1900, 2200)]
        public int CalibrateUntil { get; init; } = 2024;
    }
}
