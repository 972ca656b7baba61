using System.ComponentModel;
using PopSim.Artifacts;
using PopSim.Engine;
using Component = PopSim.Engine.Component;

namespace PopSim.Components;

/// <summary>
/// The foreign-born emigrate at rates set by birthplace, sex and years of residence. Minors go along when no guardian of theirs stays.
/// </summary>
public sealed class ForeignBornEmigration : Component
{
    /// <inheritdoc/>
    protected override void Setup(ModelBuilder model)
    {
        var (settings, profiles, housing) = (model.Settings("foreign_born_emigration", new Settings()), Profiles.Of(model), Housing.Of(model));
        var (residents, birthplace) = (profiles.Residents, model.Need(Social.Birthplace));
        var rates = Array.ConvertAll(Enum.GetValues<Birthplace>(), place => settings.Rates.GetValueOrDefault(place) ?? new());
        var maximum = rates.SelectMany(rate => new[] { rate.RecentMale, rate.RecentFemale, rate.Settled }).MaxBy(rate => rate.EventsPerYear);
        model.Hazard("foreign_born_emigration", People.Table, maximum, RateOf, Leave);

        Rate RateOf(int person, Day day)
        {
            var own = rates[(int)birthplace[person]];
            return profiles.YearsInUs(person, day) > own.RecentYears
                ? own.Settled
                : residents.Sex[person] == Sex.Male ? own.RecentMale : own.RecentFemale;
        }

        void Leave(int person, Day day) =>
            housing.Depart(residents.Alone(person, takesShared: false, day, stackalloc int[Party.Largest]), Presence.Abroad);
    }

    private sealed record BirthplaceRates
    {
        [Description("The most whole years of residence that count as recent.")]
        [Between(0, 120)]
        public int RecentYears { get; init; } = 10;

        [Description("Emigrations per year among men who arrived recently.")]
        public Rate RecentMale { get; init; }

        [Description("Emigrations per year among women who arrived recently.")]
        public Rate RecentFemale { get; init; }

        [Description("Emigrations per year after that.")]
        public Rate Settled { get; init; }
    }

    private sealed record Settings
    {
        // The Census Bureau's estimates (Leach 2017), as tabled in the LSD-USA model's methods.
        [Description("Rates for each birthplace. Nobody emigrates from one that is left out.")]
        public IReadOnlyDictionary<Birthplace, BirthplaceRates> Rates { get; init; } = new Dictionary<Birthplace, BirthplaceRates>
        {
            [Birthplace.Mexico] = Of(10, 0.045, 0.012, 0.006),
            [Birthplace.Canada] = Of(10, 0.031, 0.031, 0.009),
            [Birthplace.Europe] = Of(10, 0.031, 0.031, 0.009),
            [Birthplace.EastAsia] = Of(5, 0.023, 0.023, 0),
            [Birthplace.SoutheastAsia] = Of(5, 0.023, 0.023, 0),
            [Birthplace.RestOfAsia] = Of(5, 0.023, 0.023, 0),
            [Birthplace.Africa] = Of(10, 0.005, 0.005, 0.005),
            [Birthplace.Other] = Of(10, 0.005, 0.005, 0.005),
        };

        private static BirthplaceRates Of(int years, double male, double female, double settled) =>
            new() { RecentYears = years, RecentMale = Rate.PerYear(male), RecentFemale = Rate.PerYear(female), Settled = Rate.PerYear(settled) };
    }
}
