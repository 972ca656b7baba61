using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>Whether people speak English well. They learn it by age, or by years since arrival, and never lose it.</summary>
public sealed class EnglishProficiency : Component
{
    /// <inheritdoc/>
    protected override void Setup(ModelBuilder model)
    {
        var (profiles, stream) = (Profiles.Of(model), model.Stream("english proficiency"));
        var (people, language, proficient) = (profiles.Residents.People, model.Need(Social.HomeLanguage), model.Provide(Social.EnglishProficient));
        FittedModel usBorn = profiles.Models[ModelForms.NotProficientUsBorn], immigrants = profiles.Models[ModelForms.NotProficientImmigrant];
        var (curves, learned) = (new LanguageCurves(profiles, "english_acquisition", "spanish"), model.Milestone("english_acquisition", people.Key));

        model.On<PersonDescribed>(described => proficient[described.Person] = StartsProficient(described.Person));
        model.On<LanguageShifted>(shifted => Learn(shifted.Person, model.Clock.Today));
        model.Hazard("english_acquisition", people.Key, curves.Maximum, LearningRate, Learn);
        model.Provide(
            new Trait(people.Key, "language_use", TraitKind.Category, (person, _) => (int)Profile.Combine(language[person], proficient[person]))
            { Labels = Labels.Of<LanguageUse>() });
        model.Invariant("Everyone who speaks only English is proficient", () =>
            HouseholdInvariants.Failing(people, person => proficient[person] || language[person] != Language.English));

        bool StartsProficient(int person)
        {
            var profile = profiles.Of(person, model.Clock.Today);
            return profile.NonEnglish == false || !stream.For(people.KeyOf(person)).Chance((profile.BornInUs ? usBorn : immigrants).Chance(profile));
        }

        Rate LearningRate(int person, Day day) => proficient[person] ? default : curves.Of(person, day, language[person] == Language.Spanish ? 1 : 0);

        void Learn(int person, Day day)
        {
            if (!proficient[person])
            {
                proficient[person] = true;
                learned.Record(person);
            }
        }
    }
}
