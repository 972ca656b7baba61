using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>Draws each newborn's race from the mother's, by a matrix for her nativity.</summary>
public sealed class RaceTransmission : Component
{
    /// <inheritdoc/>
    protected override void Setup(ModelBuilder model)
    {
        var (residents, stream) = (Residents.Of(model), model.Stream("race transfer"));
        var matrix =
            new TransferMatrix<Race>(model, "race_transfer", "race_transmission", model.Settings("race_transmission", new TransferRows<Race>()));
        Choices.Of(model).NewbornRace = (child, _) =>
        {
            // One draw for each mother, so that her children are alike.
            var mother = residents.Mother[child];
            return matrix.ChildOf(residents.Race[mother], residents.BornInUs[mother], stream.For(residents.People.KeyOf(mother)).Uniform());
        };
    }
}
