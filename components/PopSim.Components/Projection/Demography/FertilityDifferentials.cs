using System.ComponentModel;
using PopSim.Artifacts;
using PopSim.Engine;
using Component = PopSim.Engine.Component;

namespace PopSim.Components;

/// <summary>Varies fertility by generation, education and language within each age and race, and keeps the total of births.</summary>
public sealed class FertilityDifferentials : Component
{
    /// <inheritdoc/>
    protected override void Setup(ModelBuilder model)
    {
        var (settings, profiles) = (model.Settings("fertility_differentials", new Settings()), Profiles.Of(model));
        model.Need(Social.Education);
        model.Need(Social.EnglishProficient);
        var births = profiles.Models[ModelForms.Birth];
        _ = new CalibratedRisk(model, "fertility", settings.CalibrateUntil, (person, day) => births.Chance(profiles.Of(person, day)), highestRisk: 1, settings.HighestRisk);
    }

    private sealed record Settings
    {
        [Description("The last year in which the risks are scaled to keep the artifact's total births. After it, the mix of women moves the total.")]
        [Between(1900, 2200)]
        public int CalibrateUntil { get; init; } = 2024;

        [Description("No woman's rate exceeds that of her age and race by more than this factor.")]
        [Between(1, 20)]
        public double HighestRisk { get; init; } = 3;
    }
}
