using PopSim.Components;
using PopSim.Engine;

namespace PopSim.Observers;

/// <summary>Works out from a frame who is eligible for WIC and who is enrolled.</summary>
internal sealed class WicEnrolment(Frame frame, WicSettings settings, IncomeScale incomes, KeyedDraws random)
{
    public const int OldestAge = 4;

    /// <summary>The enrolled, by row.</summary>
    public SortedSet<int> Enrol()
    {
        var enrolled = new SortedSet<int>();
        var infants = new List<int>();
        for (var person = 0; person < frame.PeopleCount; person++)
        {
            if (!frame.IsResident(person) || frame.Age(person, frame.Day) is var age && age > OldestAge || !IsPoorEnough(person))
            {
                continue;
            }

            if (age > 0)
            {
                if (random.For(person).Chance(CoverageOf(person).OfChild(age)))
                {
                    enrolled.Add(person);
                }

                continue;
            }

            infants.Add(person);
            if (CarerOf(person) is not Table.None and var carer && random.For(carer).Chance(CoverageOf(carer).Mothers))
            {
                enrolled.UnionWith([carer, person]);
            }
        }

        foreach (var ofRace in infants.GroupBy(infant => frame.Race[infant]))
        {
            TopUp([.. ofRace], enrolled);
        }

        return enrolled;
    }

    /// <summary>The child's mother if they live together, or else a guardian who does; <see cref="Table.None"/> if nobody does.</summary>
    public int CarerOf(int child)
    {
        foreach (var adult in (ReadOnlySpan<int>)[frame.Mother[child], frame.Guardian1[child], frame.Guardian2[child]])
        {
            if (adult != Table.None && frame.IsResident(adult) && frame.Household[adult] == frame.Household[child])
            {
                return adult;
            }
        }

        return Table.None;
    }

    /// <summary>Enrols more infants of one race at random, up to its coverage.</summary>
    private void TopUp(List<int> infants, SortedSet<int> enrolled)
    {
        var waiting = infants.FindAll(infant => !enrolled.Contains(infant));
        var shortfall = (CoverageOf(infants[0]).Infants * infants.Count) - (infants.Count - waiting.Count);
        enrolled.UnionWith(waiting.Where(infant => random.For(infant).Chance(shortfall / waiting.Count)));
    }

    private WicCoverage CoverageOf(int person) => settings.Coverage[frame.Race[person]];

    private bool IsPoorEnough(int child)
    {
        // The residents of a facility do not pool their incomes.
        var household = frame.Household[child];
        var family = !frame.IsFacility(household) ? frame.Members[household]
            : CarerOf(child) is not Table.None and var carer ? new[] { child, carer }
            : [child];
        var income = 0L;
        foreach (var member in family)
        {
            income += frame.Income(member, incomes);
        }

        return income < settings.IncomeLimit + (settings.IncomeLimitPerPerson * family.Length);
    }
}
