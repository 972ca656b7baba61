using PopSim.Engine;

namespace PopSim.Components;

/// <summary>
/// Uniform draws that members of a household tend to share. Traits picked at such a rank keep each person's own chances exactly,
/// and still run in families.
/// </summary>
/// <param name="model">The builder of the component that draws.</param>
/// <param name="stream">Names the decision.</param>
/// <param name="likeness">The chance that a person takes the household's draw in place of their own.</param>
internal sealed class HouseholdRanks(ModelBuilder model, string stream, double likeness)
{
    private readonly Residents residents = Residents.Of(model);
    private readonly RandomStream own = model.Stream(stream);
    private readonly RandomStream shared = model.Stream($"{stream} of the household");

    public double Of(int person)
    {
        var draws = own.For(residents.People.KeyOf(person));
        return draws.Chance(likeness) && !residents.InGroupQuarters(person)
            ? shared.For(residents.Households.KeyOf(residents.Household[person])).Uniform()
            : draws.Uniform();
    }
}
