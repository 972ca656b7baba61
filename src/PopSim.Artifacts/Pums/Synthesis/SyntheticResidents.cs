using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>
/// Draws the donors of the starting population. A large pool from the <see cref="HouseholdModel"/> is raked to the targets,
/// thinned to equal weights within each state, and raked once more.
/// </summary>
internal static class SyntheticResidents
{
    private const double PeoplePerDonor = 1400;
    private const int FewestDonorsInState = 2000;
    private const int PoolFactor = 2;

    public static DonorSet Draw(BuildContext context, PumsSample national, HouseholdStructure structure, StartingPopulation start, DonorSet immigrants)
    {
        var map = PumaMap.Of(context);
        var surveyed = SurveyDonors.Residents(national);
        if (Enum.GetValues<State>().Except(national.Households.Select(household => household.State)).ToList() is [_, ..] absent)
        {
            throw new InputException($"The source 'national_pums' has nobody in {string.Join(", ", absent)}. Add the files of every state and DC.");
        }

        var margins = ResidentMargins.All(context, national, surveyed, start, immigrants);
        var pool = DrawPool(new HouseholdModel(surveyed, structure, start, map), surveyed, map, context.Cancellation);
        var donors = Thin(pool, new Raking(pool, margins).Run(rounds: 25, mostChange: 5, context.Cancellation), map);
        var weights = new Raking(donors, margins).Run(rounds: 25, mostChange: 2, context.Cancellation);
        return donors.Reweighted((_, index) => Digits.Round(weights[index], 3));
    }

    private static int DonorCount(State state, PumaMap map) =>
        Math.Max(FewestDonorsInState, (int)(map.PlacesIn(state).Sum(place => map.Population[place]) / PeoplePerDonor));

    private static DonorSet DrawPool(HouseholdModel model, DonorSet surveyed, PumaMap map, CancellationToken cancellation)
    {
        var (units, people) = (new double[map.Count], new double[map.Count]);
        foreach (var household in surveyed.Households)
        {
            units[household.Place] += household.Weight;
            people[household.Place] += household.Weight * household.Size;
        }

        var usualSize = people.Sum() / units.Sum();
        double Households(int place) => map.Population[place] / (units[place] > 0 ? people[place] / units[place] : usualSize);

        var pool = new DonorSet();
        foreach (var state in Enum.GetValues<State>())
        {
            var weight = map.PlacesIn(state).Sum(Households) / (PoolFactor * DonorCount(state, map));
            foreach (var place in map.PlacesIn(state))
            {
                cancellation.ThrowIfCancellationRequested();
                var draws = new Draws(Keys.Combine(Keys.Of("donors"), place));
                for (var left = (int)Math.Ceiling(Households(place) / weight); left > 0; left--)
                {
                    var (kind, members) = model.Draw(place, ref draws);
                    pool.Add(place, kind, weight, members);
                }
            }
        }

        return pool;
    }

    /// <summary>Systematic sampling within each state, in an order that keeps each place's mix of kinds, races and ages.</summary>
    private static DonorSet Thin(DonorSet pool, double[] weights, PumaMap map)
    {
        var donors = new DonorSet();
        foreach (var state in pool.Households.Index().GroupBy(entry => map.StateOf[entry.Item.Place]))
        {
            var step = state.Sum(entry => weights[entry.Index]) / DonorCount(state.Key, map);
            var due = step / 2;
            foreach (var (index, household) in state.OrderBy(entry =>
                (entry.Item.Place, entry.Item.Kind, pool.Members(entry.Item)[0].Race, entry.Item.Size, pool.Members(entry.Item)[0].Age)))
            {
                for (due += weights[index]; due >= step; due -= step)
                {
                    donors.Add(household.Place, household.Kind, step, pool.Members(household));
                }
            }
        }

        return donors;
    }
}
