using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>
/// Gives starting women the children who have left home. Each woman's births are drawn from the rates by age and parity,
/// and each birth is matched to an adult of that age and race who has no known parents.
/// </summary>
internal sealed class GrownChildren
{
    private const int FirstFertileAge = 15;
    private const int LastFertileAge = 49;
    private const int Ages = 101;

    private readonly Residents residents;
    private readonly FamilyLinks links;
    private readonly DonorSettings settings;
    private readonly LookupTable birthRates;
    private readonly AxisIndex ages;
    private readonly AxisIndex parities;
    private readonly Day today;

    // Unlinked adults, as one linked list for each state, race and age.
    private readonly int[] firstWaiting = new int[States.Count * Labels.Of<Race>().Count * Ages];
    private readonly int[] nextWaiting;

    public GrownChildren(Residents residents, FamilyLinks links, DonorSettings settings, LookupTable birthRates, Day today)
    {
        (this.residents, this.links, this.settings, this.birthRates, this.today) = (residents, links, settings, birthRates, today);
        (ages, parities) = (birthRates.Index("age"), birthRates.Index("parity"));
        nextWaiting = new int[residents.People.Count];
        Array.Fill(firstWaiting, Table.None);
    }

    public void Assign(RandomStream stream)
    {
        var grownAtHome = new byte[residents.People.Count];
        for (var person = 0; person < residents.People.Count; person++)
        {
            if (residents.Mother[person] != Table.None && !residents.IsMinor(person, today))
            {
                grownAtHome[residents.Mother[person]]++;
            }
            else if (settings.LinkKinAcrossHouseholds && CanBeLinked(person))
            {
                ref var first = ref firstWaiting[ListOf(residents.StateOf(person), residents.Race[person], residents.Age(person, today))];
                (nextWaiting[person], first) = (first, person);
            }
        }

        for (var woman = 0; woman < residents.People.Count; woman++)
        {
            if (residents.Sex[woman] == Sex.Female)
            {
                var draws = stream.For(residents.People.KeyOf(woman));
                DrawBirths(woman, grownAtHome[woman], ref draws);
            }
        }
    }

    private static int ListOf(State state, Race race, int age) => ((((int)race * States.Count) + (int)state) * Ages) + Math.Min(age, Ages - 1);

    /// <summary>Labels such as sibling or adopted child imply parents that a random match would contradict.</summary>
    private bool CanBeLinked(int person) =>
        residents.BornInUs[person] && residents.Mother[person] == Table.None && residents.Father[person] == Table.None && !residents.IsMinor(person, today)
        && residents.Relationship[person] is <= Relationship.SameSexPartner or Relationship.Roommate or >= Relationship.OtherNonrelative;

    private void DrawBirths(int woman, int grownAtHome, ref Draws draws)
    {
        var age = residents.Age(woman, today);
        var births = 0;
        for (var ageAtBirth = FirstFertileAge; ageAtBirth <= Math.Min(LastFertileAge, age - Residents.AdultAge); ageAtBirth++)
        {
            if (draws.Chance(birthRates.Cells[ages[ageAtBirth] + parities[births]]) && ++births > grownAtHome && !Match(woman, age - ageAtBirth, ref draws))
            {
                residents.Parity[woman]++;
            }
        }
    }

    private bool Match(int mother, int childAge, ref Draws draws)
    {
        var state = draws.Chance(settings.KinInSameStateShare) ? residents.StateOf(mother) : residents.Area.StateOf(residents.Area.RandomPlace(ref draws));
        ref var first = ref firstWaiting[ListOf(state, residents.Race[mother], childAge)];
        var child = first;
        if (child == Table.None || residents.Household[child] == residents.Household[mother]
            || (residents.Partner[child] != Table.None && residents.Mother[residents.Partner[child]] == mother) || !links.AddParent(mother, child))
        {
            return false;
        }

        first = nextWaiting[child];
        if (residents.IsMarried(mother) && residents.Partner[mother] is not Table.None and var spouse
            && residents.Age(spouse, residents.BirthDate[child]) >= Residents.AdultAge && draws.Chance(settings.PartnerIsFatherProbability))
        {
            links.AddParent(spouse, child);
        }

        return true;
    }
}
