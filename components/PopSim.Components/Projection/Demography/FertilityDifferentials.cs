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
        var (residents, education, generation) = (profiles.Residents, model.Need(Social.Education), model.Need(Social.Generation));
        var (language, proficient) = (model.Need(Social.HomeLanguage), model.Need(Social.EnglishProficient));
        var chances = profiles.Artifact.Derived(_ => new BirthChances(profiles.Models[ModelForms.Birth]));
        double Risk(int woman, Day day) =>
            chances.Of(residents.Age(woman, day), education[woman], language[woman], proficient[woman], generation[woman]);
        _ = new CalibratedRisk(model, "fertility", settings.CalibrateUntil, Risk, highestRisk: 1, settings.HighestRisk);
    }

    /// <summary>The logit's chances, tabulated because they are asked for so often. Race is left out, since the rate itself has it.</summary>
    private sealed class BirthChances
    {
        private const int AgeGroups = 11, Levels = 5, Languages = 3, Generations = 4;
        private readonly double[] chances;

        public BirthChances(FittedModel births) => chances =
        [
            .. from ageGroup in Enumerable.Range(0, AgeGroups)
               from education in Enum.GetValues<EducationLevel>()
               from language in Enum.GetValues<Language>()
               from proficient in Enumerable.Range(0, 2)
               from generation in Enum.GetValues<Generation>()
               select births.Chance(new((byte)(5 * ageGroup), Sex.Female, default, BornInUs: generation >= Generation.Second, default)
               {
                   AgeAtArrival = (byte)(generation == Generation.First ? Profile.FirstGenerationAge : 0),
                   Education = education,
                   NonEnglish = language != Language.English,
                   Spanish = language == Language.Spanish,
                   Proficient = proficient == 1,
               }),
        ];

        public double Of(int age, EducationLevel education, Language language, bool proficient, Generation generation)
        {
            var cell = (((Math.Min(age / 5, AgeGroups - 1) * Levels) + (int)education) * Languages) + (int)language;
            return chances[(((cell * 2) + (proficient ? 1 : 0)) * Generations) + (int)generation];
        }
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
