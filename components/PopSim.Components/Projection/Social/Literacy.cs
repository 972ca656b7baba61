using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>
/// A score on PIAAC's literacy scale for ages 25 to 64. It is worked out whenever it is read, so it always follows the person's
/// present education, language and labor force status. Each person keeps one distance from the model's prediction for life.
/// </summary>
public sealed class Literacy : Component
{
    private const double HighestScore = 500;

    /// <inheritdoc/>
    protected override void Setup(ModelBuilder model)
    {
        var (profiles, stream) = (Profiles.Of(model), model.Stream("literacy"));
        model.Need(Social.HomeLanguage);
        model.Need(LaborSupply.InLaborForce);
        FittedModel usBorn = profiles.Models[ModelForms.LiteracyUsBorn], immigrants = profiles.Models[ModelForms.LiteracyImmigrant];
        model.Provide(new Trait(People.Table, "literacy", TraitKind.Number, Score) { Reported = true });

        double Score(int person, Day day)
        {
            if (!ModelForms.HasLiteracyScore(profiles.Residents.Age(person, day)))
            {
                return double.NaN;
            }

            var profile = profiles.Of(person, day);
            var fitted = profile.BornInUs ? usBorn : immigrants;
            var residual = fitted.ResidualDeviation * NormalTable.Of(stream.For(profiles.Residents.People.KeyOf(person)));
            return Math.Round(Math.Min(HighestScore, Math.Exp(fitted.Predictor(profile) + residual)), 1);
        }
    }
}
