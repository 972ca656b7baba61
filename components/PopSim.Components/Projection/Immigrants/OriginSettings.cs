using System.ComponentModel;
using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

internal sealed record OriginSettings
{
    [Description(
        "Multiplies the odds of each birthplace among new immigrants of a race, as in {Mexico: 0.5}. immigration.race_weights sets the races.")]
    [Between(0.001, 1000)]
    public IReadOnlyDictionary<Birthplace, double> BirthplaceWeights { get; init; } = new Dictionary<Birthplace, double>();

    [Description("The chance that an immigrant shares the household's draws for birthplace and years since arrival.")]
    [Probability]
    public double HouseholdLikeness { get; init; } = 0.85;
}

/// <summary>Picks out one cohort, as the trait in_cohort. With no limits, everyone is in it.</summary>
internal sealed record CohortOnlySettings
{
    [Description("The first and last birth year of the cohort, as in [1990, 1999]. Tables that ask for in_cohort then count only its members.")]
    [Between(1800, 2200)]
    public IReadOnlyList<int> Born { get; init; } = [];

    [Description("The first and last year of arrival of a cohort of immigrants, as in [2020, 2024].")]
    [Between(1800, 2200)]
    public IReadOnlyList<int> Arrived { get; init; } = [];

    public void Check(ModelBuilder model)
    {
        foreach (var (key, years) in new[] { ("born", Born), ("arrived", Arrived) })
        {
            if (years.Count > 0 && !(years is [var first, var last] && first <= last))
            {
                model.Refuse($"cohort_only.{key} is [{string.Join(", ", years)}], but must be a first and a last year, such as [1990, 1999].");
            }
        }
    }

    public bool Includes(Day birth, Day? arrival) =>
        (Born.Count == 0 || Within(Born, birth)) && (Arrived.Count == 0 || (arrival is { } day && Within(Arrived, day)));

    private static bool Within(IReadOnlyList<int> years, Day day) => day.Year >= years[0] && day.Year <= years[1];
}
