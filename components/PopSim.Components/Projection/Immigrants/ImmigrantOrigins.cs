using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>
/// Gives everyone a birthplace, a date of arrival and a generation, and sets the mix of new immigrants. The other projection components
/// need it.
/// </summary>
public sealed class ImmigrantOrigins : Component
{
    private static readonly ColumnKey<bool> Described = new(People.Table, "has_origins");

    /// <inheritdoc/>
    protected override void Setup(ModelBuilder model) => _ = new Origins(model);

    private sealed class Origins
    {
        private readonly Profiles profiles;
        private readonly Residents residents;
        private readonly Clock clock;
        private readonly Column<Birthplace> birthplace;
        private readonly Column<Day> arrival;
        private readonly Column<Generation> generation;
        private readonly Column<bool> described;
        private readonly HouseholdRanks birthplaceRanks;
        private readonly HouseholdRanks arrivalRanks;
        private readonly RandomStream stream;
        private readonly Publisher<PersonDescribed> publisher;
        private readonly FittedModel birthplaces;
        private readonly FittedModel yearsSinceArrival;
        private readonly FittedModel motherBornAbroad;

        /// <summary>For each birthplace abroad.</summary>
        private readonly double[] weights;
        private readonly int weightsFrom;

        public Origins(ModelBuilder model)
        {
            var settings = model.Settings("immigrant_origins", new OriginSettings());
            (profiles, clock) = (Profiles.Of(model), model.Clock);
            residents = profiles.Residents;
            (birthplace, arrival, generation) = (model.Provide(Social.Birthplace), model.Provide(Social.ArrivalDate), model.Provide(Social.Generation));
            (described, publisher, stream) = (model.Provide(Described), model.Publish<PersonDescribed>(), model.Stream("origins"));
            (birthplaceRanks, arrivalRanks) = (new(model, "birthplace", settings.HouseholdLikeness), new(model, "arrival", settings.HouseholdLikeness));
            birthplaces = profiles.Models[ModelForms.PlaceOfBirth];
            (yearsSinceArrival, motherBornAbroad) = (profiles.Models[ModelForms.YearsSinceArrival], profiles.Models[ModelForms.MotherBornAbroad]);
            weights = [.. Enum.GetValues<Birthplace>().Skip(1).Select(place => settings.BirthplaceWeights.GetValueOrDefault(place, 1))];
            weightsFrom = model.Settings("immigration", new ImmigrationSettings()).FromYear;
            if (settings.BirthplaceWeights.ContainsKey(Birthplace.UnitedStates))
            {
                model.Refuse("immigrant_origins.birthplace_weights: the United States cannot have a weight. Give weights only to birthplaces abroad.");
            }

            model.On<PersonAdded>(added => Describe(added.Person, added.Origin));
            ProvideTraits(model);
        }

        private void ProvideTraits(ModelBuilder model)
        {
            model.Provide(new Trait(People.Table, "age_at_immigration", TraitKind.WholeNumber, (person, _) =>
                residents.BornInUs[person] ? double.NaN : profiles.AgeAtArrival(person))
            { Reported = true });
            model.Provide(new Trait(People.Table, "years_since_arrival", TraitKind.WholeNumber, (person, day) =>
                residents.BornInUs[person] ? double.NaN : profiles.YearsInUs(person, day)));

            var cohort = model.Settings("cohort_only", new CohortOnlySettings());
            cohort.Check(model);
            model.Provide(new Trait(People.Table, "in_cohort", TraitKind.Flag, (person, _) =>
                cohort.Includes(residents.BirthDate[person], residents.BornInUs[person] ? null : arrival[person]) ? 1 : 0));
        }

        /// <summary>A child takes after the mother, so she is described first, whatever order the two were added in.</summary>
        private void Describe(int person, Origin origin)
        {
            if (described[person])
            {
                return;
            }

            described[person] = true;
            var (mother, born) = (residents.Mother[person], residents.BirthDate[person]);
            if (mother != Table.None)
            {
                Describe(mother, origin);
            }

            arrival[person] = born;
            var profile = profiles.Of(person, clock.Today);
            var draws = stream.For(residents.People.KeyOf(person));
            if (profile.BornInUs)
            {
                var second = mother == Table.None ? draws.Chance(motherBornAbroad.Chance(profile)) : !residents.BornInUs[mother];
                generation[person] = second ? Generation.Second : Generation.ThirdOrLater;
            }
            else
            {
                var chances = BirthplaceChances(profile, origin, stackalloc double[FittedModel.MostOutcomes]);
                birthplace[person] = (Birthplace)(1 + FittedModel.Quantile(chances, birthplaceRanks.Of(person)));
                arrival[person] = origin == Origin.Start ? PastArrival(person, profile, ref draws) : clock.Today;
                generation[person] = profiles.AgeAtArrival(person) < Profile.FirstGenerationAge ? Generation.OneAndAHalf : Generation.First;
            }

            publisher.Raise(new(person, origin));
        }

        private Day PastArrival(int person, in Profile profile, ref Draws draws)
        {
            var yearsAgo = profile.Age - FittedModels.AgeAtArrival(yearsSinceArrival, profile, arrivalRanks.Of(person), draws.Uniform());
            return clock.Today - Math.Min((int)((yearsAgo + draws.Uniform()) * Day.PerYear), clock.Today - residents.BirthDate[person]);
        }

        private Span<double> BirthplaceChances(scoped in Profile profile, Origin origin, Span<double> buffer)
        {
            var chances = birthplaces.Chances(profile, buffer);
            for (var place = 0; origin == Origin.Immigration && clock.Today.Year >= weightsFrom && place < chances.Length; place++)
            {
                chances[place] *= weights[place];
            }

            return chances;
        }
    }
}
