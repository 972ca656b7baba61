using System.ComponentModel;
using PopSim.Artifacts;
using PopSim.Engine;
using Component = PopSim.Engine.Component;

namespace PopSim.Components;

/// <summary>
/// Religious affiliation: imputed for those who enter as adults or without a mother, inherited by a matrix otherwise, and kept for life.
/// </summary>
public sealed class Religion : Component
{
    /// <inheritdoc/>
    protected override void Setup(ModelBuilder model)
    {
        var (settings, profiles, religion) = (model.Settings("religion", new Settings()), Profiles.Of(model), model.Provide(Social.Religion));
        var matrix = new TransferMatrix<ReligiousGroup>(model, "religion_transfer", "religion.transfer", settings.Transfer);
        var (imputed, ranks) = (profiles.Models[ModelForms.Religion], new HouseholdRanks(model, "religion", settings.HouseholdLikeness));
        var (residents, transfers) = (profiles.Residents, model.Stream("religion transfer"));
        model.On<PersonDescribed>(described =>
        {
            var (person, today) = (described.Person, model.Clock.Today);
            religion[person] = profiles.MotherOfChild(person, today) is not Table.None and var mother
                ? matrix.ChildOf(religion[mother], residents.BornInUs[mother], transfers.For(residents.People.KeyOf(person)).Uniform())
                : (ReligiousGroup)imputed.OutcomeAt(profiles.Of(person, today), ranks.Of(person));
        });
    }

    private sealed record Settings
    {
        [Description("The chances of a child's religion, given the mother's.")]
        public TransferRows<ReligiousGroup> Transfer { get; init; } = new();

        [Description("The chance that someone whose religion is imputed shares the household's draw.")]
        [Probability]
        public double HouseholdLikeness { get; init; } = 0.8;
    }
}
