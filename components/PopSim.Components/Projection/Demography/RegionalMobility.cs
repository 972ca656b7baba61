using System.ComponentModel;
using PopSim.Artifacts;
using PopSim.Engine;
using Component = PopSim.Engine.Component;

namespace PopSim.Components;

/// <summary>
/// Decides which movers leave their region, and where they go. It reweights the artifact's flows by who the mover is, so the number
/// of moves stays as it was, and so does the pattern of flows for the average mover.
/// </summary>
public sealed class RegionalMobility : Component
{
    /// <inheritdoc/>
    protected override void Setup(ModelBuilder model)
    {
        var chooser = new Chooser(model, model.Settings("regional_mobility", new Settings()));
        Choices.Of(model).Destination = chooser.Choose;
    }

    private sealed record Settings
    {
        [Description("Each region's states (CA) or PUMAs of 2010 (NY 3701-4114). A place that none names is in its census division.")]
        public IReadOnlyDictionary<string, IReadOnlyList<string>> Regions { get; init; } = new Dictionary<string, IReadOnlyList<string>>();

        [Description("For leavers aged 18 to 24 from each region, the chance of each destination. A row must sum to 1; one left out is estimated.")]
        [Probability]
        public IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>> YouthDestinations { get; init; } =
            new Dictionary<string, IReadOnlyDictionary<string, double>>();

        [Description("The same for leavers of other ages.")]
        [Probability]
        public IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>> OtherDestinations { get; init; } =
            new Dictionary<string, IReadOnlyDictionary<string, double>>();
    }

    private sealed class Chooser
    {
        /// <summary>Bounds the work for a mover whom the flows hardly ever suit.</summary>
        private const int MostProposals = 200;

        private readonly Profiles profiles;
        private readonly Area area;
        private readonly Clock clock;
        private readonly RandomStream stream;
        private readonly Destinations flows;
        private readonly RegionMap regions;
        private readonly FittedModel leaving;
        private readonly FittedModel destination;
        private readonly double averageLeaving;
        private readonly double[][] averageDestinations;

        /// <summary>The spec's rows, as chances of each place: by origin, for other ages and then for youth.</summary>
        private readonly AliasTable?[][] given;

        public Chooser(ModelBuilder model, Settings settings)
        {
            (profiles, clock, regions) = (Profiles.Of(model), model.Clock, new RegionMap(model, settings.Regions));
            model.Need(Social.Education);
            model.Need(Social.EnglishProficient);
            (area, stream) = (profiles.Residents.Area, model.Stream("regional moves"));
            flows = Destinations.Of(profiles.Artifact, area);
            (leaving, destination) = (profiles.Models[ModelForms.Leaving], profiles.Models[ModelForms.Destination]);
            averageLeaving = profiles.Models[ModelForms.AverageLeaving].Predictor(default);
            averageDestinations = Array.ConvertAll(Enum.GetValues<State>(), state =>
                profiles.Models[ModelForms.AverageDestination].Chances(new() { FromState = state }, new double[FittedModel.MostOutcomes]).ToArray());
            given = [Read(model, "other_destinations", settings.OtherDestinations), Read(model, "youth_destinations", settings.YouthDestinations)];
            model.Provide(new Trait(People.Table, "region", TraitKind.Category, (person, _) =>
                regions[profiles.Residents.PlaceOf(person)])
            { Labels = regions.Names });
        }

        public int Choose(int person, int proposed)
        {
            var (origin, draws) = (profiles.Residents.PlaceOf(person), stream.For(profiles.Residents.People.KeyOf(person), clock.Today));
            var mover = profiles.Of(person, clock.Today) with { FromState = area.StateOf(origin) };

            // Accepting leavers and stayers in this ratio multiplies the odds of leaving by it.
            var odds = Math.Exp(leaving.Predictor(mover) - averageLeaving);
            var place = proposed;
            for (var proposal = 0; proposal < MostProposals && !draws.Chance(regions[place] == regions[origin] ? 1 / odds : odds); proposal++)
            {
                place = flows.From(origin, ref draws);
            }

            return regions[place] == regions[origin] ? place
                : given[ModelForms.IsYouth(mover.Age) ? 1 : 0][regions[origin]] is { } row ? row.Pick(ref draws)
                : Elsewhere(mover, origin, place, ref draws);
        }

        /// <summary>Keeps or redraws a leaver's place, by how much more than the average leaver such a person favours its division.</summary>
        private int Elsewhere(in Profile mover, int origin, int place, ref Draws draws)
        {
            var appeal = destination.Chances(mover, stackalloc double[FittedModel.MostOutcomes]);
            var highest = 0.0;
            for (var division = 0; division < appeal.Length; division++)
            {
                highest = Math.Max(highest, appeal[division] /= averageDestinations[(int)area.StateOf(origin)][division]);
            }

            for (int proposal = 0, next = place; proposal < MostProposals; proposal++, next = flows.From(origin, ref draws))
            {
                if (regions[next] != regions[origin] && draws.Chance(appeal[Factors.DivisionOf(area.StateOf(next))] / highest))
                {
                    return next;
                }
            }

            return place;
        }

        private AliasTable?[] Read(ModelBuilder model, string key, IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>> rows)
        {
            var people = new double[regions.Names.Length];
            for (var place = 0; place < area.PlaceCount; place++)
            {
                people[regions[place]] += area.Populations[place];
            }

            var tables = new AliasTable?[regions.Names.Length];
            var inhabited = regions.Names.Where((_, region) => people[region] > 0).ToList();
            foreach (var (from, row) in rows)
            {
                MatrixRows.Check(model, $"regional_mobility.{key}.{from}", row.Values);
                if (row.Keys.Prepend(from).FirstOrDefault(name => !inhabited.Contains(name)) is { } unknown)
                {
                    model.Refuse($"regional_mobility.{key}.{from}: '{unknown}' is not a region of this run. {Suggestion.For(unknown, inhabited)}");
                }
                else if (row.Values.Sum() > 0)
                {
                    tables[Array.IndexOf(regions.Names, from)] = new([.. area.Populations.Select((size, place) =>
                        size == 0 ? 0 : row.GetValueOrDefault(regions.Names[regions[place]]) * size / people[regions[place]])]);
                }
            }

            return tables;
        }
    }
}
