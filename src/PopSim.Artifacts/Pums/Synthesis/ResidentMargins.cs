namespace PopSim.Artifacts;

/// <summary>What the starting population is calibrated to.</summary>
internal static class ResidentMargins
{
    private const int Sizes = 7;
    private const int Kinds = 3;

    private static readonly int Races = Enum.GetValues<Race>().Length;
    private static readonly int Statuses = Enum.GetValues<MaritalStatus>().Length;

    /// <summary>In rising order of importance, since raking meets the last best.</summary>
    public static Margin[] All(BuildContext context, PumsSample national, DonorSet surveyed, StartingPopulation start, DonorSet immigrants)
    {
        var map = PumaMap.Of(context);
        int StateOf(Donor household) => (int)map.StateOf[household.Place];
        static int AgeSex(Person person) => (HouseholdShares.Bands.Of(person.Age) * 2) + (int)person.Sex;
        static int Born(Person person) => person.BornInUs ? 1 : 0;

        var ageSexes = 2 * HouseholdShares.Bands.Count;
        var people = national.Everyone();
        var earlier = Backcast(context, national, start, immigrants);
        return
        [
            new Margin((household, _) => household.Place, map.Population),
            Margin.Shares(people, ageSexes, Statuses, (_, person) => person.MaritalStatus is { } status ? (AgeSex(person) * Statuses) + (int)status : -1),
            Margin.Shares(people, States.Count, Kinds, (household, _) => (StateOf(household) * Kinds) + (int)household.Kind),
            Margin.Shares(people, ageSexes, Kinds, (household, person) => (AgeSex(person) * Kinds) + (int)household.Kind),
            Margin.Shares(earlier, StartingPopulation.AgeGroups, Races * 2,
                (_, person) => (((StartingPopulation.AgeGroup(person.Age) * Races) + (int)person.Race) * 2) + Born(person)),
            Margin.Shares(earlier, States.Count, 2, (household, person) => (StateOf(household) * 2) + Born(person)),
            Margin.Shares(earlier, States.Count, Races, (household, person) => (StateOf(household) * Races) + (int)person.Race),
            Margin.Shares(surveyed.Everyone(), States.Count, Sizes, (household, person) =>
                person.Relationship == Relationship.ReferencePerson ? (StateOf(household) * Sizes) + Math.Min(household.Size, Sizes) - 1 : -1),
            new Margin((household, person) => StartingPopulation.Cell(map.StateOf[household.Place], person.Sex, person.Age), start.ByStateSexAge),
            start.NationalAges(),
        ];
    }

    /// <summary>
    /// The national file's people as they were at the start: younger by the years between, less those born or arrived since, and weighted
    /// to the starting estimates. Race then keeps the national file's definition, which changed in 2020.
    /// </summary>
    private static IEnumerable<(Donor Household, Person Person)> Backcast(BuildContext context, PumsSample national,
        StartingPopulation start, DonorSet immigrants)
    {
        var map = PumaMap.Of(context);
        var years = Math.Max(0, national.LatestYear - StartingPopulation.Year);
        static (int, Race, bool) Group(in Person person, int age) => (StartingPopulation.AgeGroup(age), person.Race, person.BornInUs);

        // The survey stands for the middle of its year.
        var arrived = new Dictionary<(int, Race, bool), double>();
        var perPerson = 1 / immigrants.Population;
        for (var elapsed = 0; elapsed <= years; elapsed++)
        {
            var year = StartingPopulation.Year + elapsed;
            var net = (EmigrationRates.National(context, "immigrants", year) - EmigrationRates.National(context, "emigrants", year))
                * (elapsed == years ? 0.5 : 1);
            foreach (var (household, person) in immigrants.Everyone().Where(immigrant => immigrant.Person.Age >= elapsed))
            {
                var group = Group(person, person.Age - elapsed);
                arrived[group] = arrived.GetValueOrDefault(group) + (net * household.Weight * perPerson);
            }
        }

        var alive = national.Everyone().Where(entry => entry.Person.Age >= years)
            .Select(entry => (entry.Household, Person: entry.Person with { Age = (byte)(entry.Person.Age - years) }));
        var present = alive.AggregateBy(entry => Group(entry.Person, entry.Person.Age), 0.0, (sum, entry) => sum + entry.Household.Weight)
            .ToDictionary(group => group.Key, group => Math.Max(0.1, 1 - (arrived.GetValueOrDefault(group.Key) / group.Value)));
        var settled = alive.Select(entry => Scaled(entry, present[Group(entry.Person, entry.Person.Age)]));

        int Cell((Donor Household, Person Person) entry) =>
            StartingPopulation.Cell(map.StateOf[entry.Household.Place], entry.Person.Sex, entry.Person.Age);
        var counted = settled.AggregateBy(Cell, 0.0, (sum, entry) => sum + entry.Household.Weight).ToDictionary();
        return settled.Select(entry => Scaled(entry, start.ByStateSexAge[Cell(entry)] / counted[Cell(entry)]));
    }

    private static (Donor Household, Person Person) Scaled((Donor Household, Person Person) entry, double factor) =>
        (entry.Household with { Weight = entry.Household.Weight * factor }, entry.Person);
}
