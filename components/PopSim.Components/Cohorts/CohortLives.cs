using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>The people of a <see cref="Cohort"/>: their rates, births and deaths.</summary>
internal sealed class CohortLives
{
    private const int OldestAge = 125;
    private const int HighestParity = 30;

    private readonly CohortSettings settings;
    private readonly Clock clock;
    private readonly Shard shard;
    private readonly RandomStream stream;
    private readonly Table people;
    private readonly Column<Day> born;
    private readonly Column<Sex> sex;
    private readonly Column<Presence> presence;
    private readonly Column<byte> generation;
    private readonly Column<byte> parity;
    private readonly Column<int> mother;
    private readonly Column<int> youngestChild;
    private readonly Column<int> olderSibling;
    private readonly Column<Day> died;
    private readonly Milestone birth;
    private readonly Milestone childbirth;
    private readonly Milestone death;
    private readonly Milestone motherDeath;
    private readonly Rate[][] deathRates;
    private readonly Rate[][] birthRates;
    private readonly Rate[] highestDeathRateByAge;
    private readonly Rate highestBirthRate;
    private readonly int lastChildbearingAge;
    private readonly Day[] lastMotherBorn;

    public CohortLives(ModelBuilder model, CohortSettings settings, LookupTable mortality, LookupTable fertility)
    {
        (this.settings, clock, shard, stream, people) = (settings, model.Clock, model.Shard, model.Stream("cohort sex"), model.Table(People.Table));
        (born, sex, presence) = (model.Provide(People.BirthDate), model.Provide(People.Sex), model.Provide(People.Presence));
        (generation, parity, mother) = (model.Provide(Cohort.Generation), model.Provide(People.Parity), model.Provide(People.Mother));
        youngestChild = model.Provide(People.YoungestChild);
        olderSibling = model.Provide(new ColumnKey<int>(People.Table, "older_sibling") { Initial = Table.None });
        died = model.Provide(new ColumnKey<Day>(People.Table, "last_day"));
        model.Provide(new Trait(People.Table, "age", TraitKind.WholeNumber, (person, day) => day.WholeYearsSince(born[person])));
        (birth, childbirth) = (model.Milestone("birth", People.Table), model.Milestone("childbirth", People.Table));
        (death, motherDeath) = (model.Milestone("death", People.Table), model.Milestone("mother_death", People.Table));
        lastMotherBorn = model.State<Day>("last mother born", 1);

        deathRates = Grid(2, (code, age) => settings.Mortality ? mortality.At(("sex", code), ("age", age)) : 0);
        birthRates = Grid(HighestParity + 1, (children, age) => children < HighestParity ? fertility.At(("parity", children), ("age", age)) : 0);
        highestDeathRateByAge = [.. Enumerable.Range(1, OldestAge + 1).Select(ages => Highest(deathRates, ages))];
        highestBirthRate = Highest(birthRates, OldestAge + 1);
        lastChildbearingAge = birthRates.Max(byAge => Array.FindLastIndex(byAge, rate => rate.EventsPerYear > 0));
    }

    // Nobody is older than the run, and a low ceiling spares the engine from looking at most people.
    public Rate HighestDeathRate() => highestDeathRateByAge[Age(clock.Start, clock.Today + clock.StepDays)];

    public Rate HighestBirthRate() => Age(lastMotherBorn[0], clock.Today) <= lastChildbearingAge ? highestBirthRate : default;

    public Rate DeathRate(int person, Day day) => deathRates[(int)sex[person]][Age(born[person], day)];

    public Rate BirthRate(int person, Day day) => CanBear(person) ? birthRates[parity[person]][Age(born[person], day)] : default;

    public void AddFirstGeneration()
    {
        people.Reserve(shard.Size);
        for (var i = 0; i < shard.Size; i++)
        {
            Add(Keys.Combine(Keys.Combine(Keys.Of("cohort"), shard.Index), i), Table.None);
        }

        for (var person = 0; person < shard.Size; person++)
        {
            birth.Record(person);
        }
    }

    public void GiveBirth(int woman, Day today)
    {
        childbirth.Record(woman);
        parity[woman]++;
        if (generation[woman] < settings.Generations)
        {
            var child = Add(Keys.Combine(people.KeyOf(woman), parity[woman]), woman);
            (olderSibling[child], youngestChild[woman]) = (youngestChild[woman], child);
            birth.Record(child);
        }
    }

    public void Die(int person, Day today)
    {
        death.Record(person);
        for (var child = youngestChild[person]; child != Table.None; child = olderSibling[child])
        {
            if (people.IsActive(child))
            {
                motherDeath.Record(child);
            }
        }

        (presence[person], died[person]) = (Presence.Dead, today);
        people.Remove(person);
    }

    public IEnumerable<string> PosthumousBirths() => Enumerable.Range(0, people.Count)
        .Where(person => mother[person] is >= 0 and var woman && !people.IsActive(woman) && died[woman] < born[person])
        .Select(person => $"Person {person} was born on {born[person]}, after their mother's death.");

    private static Rate[][] Grid(int rows, Func<int, int, double> rate) =>
        [.. Enumerable.Range(0, rows).Select(row => Enumerable.Range(0, OldestAge + 1).Select(age => Rate.PerYear(rate(row, age))).ToArray())];

    private static Rate Highest(Rate[][] rates, int ages) => rates.SelectMany(byAge => byAge.Take(ages)).MaxBy(rate => rate.EventsPerYear);

    private static int Age(Day birthDate, Day day) => Math.Min(day.WholeYearsSince(birthDate), OldestAge);

    private bool CanBear(int person) => sex[person] == Sex.Female && generation[person] < Math.Max(2, settings.Generations);

    private int Add(ulong key, int woman)
    {
        var person = people.Add(key);
        (born[person], mother[person], generation[person]) = (clock.Today, woman, (byte)(woman == Table.None ? 1 : generation[woman] + 1));
        sex[person] = stream.For(people.KeyOf(person)).Chance(settings.MaleShare) ? Sex.Male : Sex.Female;
        lastMotherBorn[0] = CanBear(person) ? clock.Today : lastMotherBorn[0];
        return person;
    }
}
