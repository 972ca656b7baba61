using System.ComponentModel;
using PopSim.Artifacts;
using PopSim.Engine;
using Component = PopSim.Engine.Component;

namespace PopSim.Components;

/// <summary>The language spoken at home. It passes from mother to child by a matrix, and may shift to English during life.</summary>
public sealed class HomeLanguage : Component
{
    /// <inheritdoc/>
    protected override void Setup(ModelBuilder model)
    {
        var (settings, profiles) = (model.Settings("home_language", new Settings()), Profiles.Of(model));
        var (residents, language) = (profiles.Residents, model.Provide(Social.HomeLanguage));
        model.Need(Social.Education);
        var matrix = new TransferMatrix<Language>(model, "language_transfer", "home_language.transfer", settings.Transfer);
        HouseholdRanks Ranks(string decision) => new(model, decision, settings.HouseholdLikeness);
        HouseholdRanks inherited = Ranks("language transfer"), speaksOther = Ranks("other language"), speaksSpanish = Ranks("spanish");
        FittedModel usBorn = profiles.Models[ModelForms.NonEnglishUsBorn], immigrants = profiles.Models[ModelForms.NonEnglishImmigrant];
        var spanish = profiles.Models[ModelForms.SpeaksSpanish];
        model.On<PersonDescribed>(described => language[described.Person] = FirstLanguage(described.Person, model.Clock.Today));

        var (curves, shifted) = (new LanguageCurves(profiles, "language_shift", "race"), model.Publish<LanguageShifted>());
        var shift = model.Milestone("language_shift", People.Table);
        model.Hazard("language_shift", People.Table, curves.Maximum, ShiftRate, (person, _) =>
        {
            language[person] = Language.English;
            shifted.Raise(new(person));
            shift.Record(person);
        });

        Rate ShiftRate(int person, Day day) => language[person] == Language.English ? default : curves.Of(person, day, (int)residents.Race[person]);

        Language FirstLanguage(int person, Day today)
        {
            if (profiles.MotherOfChild(person, today) is not Table.None and var mother)
            {
                return matrix.ChildOf(language[mother], residents.BornInUs[mother], inherited.Of(person));
            }

            var profile = profiles.Of(person, today);
            return speaksOther.Of(person) >= (profile.BornInUs ? usBorn : immigrants).Chance(profile) ? Language.English
                : speaksSpanish.Of(person) < spanish.Chance(profile) ? Language.Spanish
                : Language.Other;
        }
    }

    private sealed record Settings
    {
        [Description("The chances of a child's home language, given the mother's.")]
        public TransferRows<Language> Transfer { get; init; } = new();

        [Description("The chance that a new person shares the household's draws for language.")]
        [Probability]
        public double HouseholdLikeness { get; init; } = 0.9;
    }
}
