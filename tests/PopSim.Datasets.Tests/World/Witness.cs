using PopSim.Artifacts;
using PopSim.Components;
using PopSim.Engine;

namespace PopSim.Datasets.Tests;

/// <summary>A resident on one morning, read straight from the simulation.</summary>
internal sealed record Person(
    long Id, long Household, string FirstName, string MiddleName, string LastName, Day BirthDate, Sex Sex, Race Race, State State, HousingType Housing,
    Relationship Relationship, bool IsMarried, int TaxId, int Income, long? Partner, long? Mother, long? Guardian1, long? Guardian2)
{
    public bool InFacility => Housing != HousingType.Household;

    public bool HasSsn => TaxId < 900_000_000;

    public int Age(Day day) => day.WholeYearsSince(BirthDate);
}

/// <summary>What the witnesses of all shards saw.</summary>
internal sealed class Truth
{
    /// <summary>The residents by simulant id, on each morning in <see cref="Witness.Mornings"/>.</summary>
    public Dictionary<Day, Dictionary<long, Person>> Residents { get; } = [];

    /// <summary>The days worked in 2020, and the pay on the first of them, for each job of every fourth person in the first shard.</summary>
    public Dictionary<(long Person, int Employer, Day Start), (int Days, int Salary)> Jobs { get; } = [];

    public List<(long Person, Day Date, string Name)> Milestones { get; } = [];
}

/// <summary>Takes plain, slow notes of a simulation, to check the journal against.</summary>
internal sealed class Witness(Truth truth) : Component
{
    public static Day[] Mornings { get; } =
        [new(2019, 1, 1), new(2020, 1, 1), new(2020, 4, 1), new(2020, 4, 15), new(2020, 7, 1), new(2021, 1, 1), new(2021, 4, 15)];

    protected override void Setup(ModelBuilder model)
    {
        var (residents, ids, shard) = (Residents.Of(model), new Ids(model.Seed), model.Shard.Index);
        var (first, middle, last) = (model.Use(People.FirstName), model.Use(People.MiddleName), model.Use(People.LastName));
        var (taxIds, dwellings) = (model.Use(People.TaxId), model.Use(Homes.Dwelling));
        var (employers, starts, scores) = (model.Use(People.Employer), model.Use(People.JobStart), model.Use(People.IncomeScore));
        var (names, incomes) = (NameSampler.Of(Artifact.Bundled), IncomeScale.Of(Artifact.Bundled));

        model.AfterSetup(whole => whole.Milestones.ToList().ForEach(milestone =>
            milestone.Recorded += (person, _) => truth.Milestones.Add((ids.Simulant(shard, person), model.Clock.Today, milestone.Name))));
        model.EachMorning(today =>
        {
            if (Mornings.Contains(today))
            {
                truth.Residents.TryAdd(today, []);
                residents.People.ActiveRows.ToList().ForEach(person => truth.Residents[today].Add(ids.Simulant(shard, person), Describe(person, today)));
            }

            // A job held this morning was worked yesterday.
            if (shard == 0 && (today - 1).Year == 2020)
            {
                for (var person = 0; person < residents.People.Count; person += 4)
                {
                    if (residents.People.IsActive(person) && employers[person] != 0)
                    {
                        var job = (ids.Simulant(shard, person), employers[person], starts[person]);
                        truth.Jobs[job] = truth.Jobs.TryGetValue(job, out var sofar) ? (sofar.Days + 1, sofar.Salary) : (1, Pay(person, today - 1));
                    }
                }
            }
        });

        int Pay(int p, Day day) => employers[p] == 0 ? 0 : incomes.Dollars(scores[p], residents.Age(p, day), residents.Sex[p], residents.Race[p]);

        long? Link(int person) => person < 0 ? null : ids.Simulant(shard, person);

        Person Describe(int p, Day today) => new(
            ids.Simulant(shard, p), ids.Household(shard, residents.Household[p], dwellings[residents.Household[p]]),
            names.FirstNames[first[p]], names.FirstNames[middle[p]], new Surname(last[p]).Text(names.LastNames), residents.BirthDate[p],
            residents.Sex[p], residents.Race[p],
            residents.StateOf(p), residents.HousingType[residents.Household[p]], residents.Relationship[p],
            residents.MaritalStatus[p] == MaritalStatus.Married,
            taxIds[p], Pay(p, today), Link(residents.Partner[p]), Link(residents.Mother[p]), Link(residents.Guardian1[p]), Link(residents.Guardian2[p]));
    }
}
