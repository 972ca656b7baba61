using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>Draws first and middle names, with namesakes and twins.</summary>
internal sealed class GivenNames(ModelBuilder model, NameSampler sampler, NameSettings settings)
{
    private const int TwinAttempts = 60;

    private readonly Residents residents = Residents.Of(model);
    private readonly Column<int> firstName = model.Provide(People.FirstName);
    private readonly Column<int> middleName = model.Provide(People.MiddleName);
    private readonly RandomStream own = model.Stream("first names");
    private readonly RandomStream other = model.Stream("middle names and namesakes");

    public void Assign(int person, Origin origin)
    {
        var draws = other.For(residents.People.KeyOf(person));
        middleName[person] = Draw(person, ref draws);
        var namesake = draws.Chance(settings.NamesakeProbability) ? Namesake(person, origin, ref draws) : Table.None;
        firstName[person] = FirstNameOf(namesake == Table.None ? person : namesake);

        // Twins are added one after the other.
        if (origin == Origin.Birth && residents.Mother[person - 1] == residents.Mother[person] && residents.BirthDate[person - 1] == residents.BirthDate[person])
        {
            NameAsTwin(person, firstName[person - 1], ref draws);
        }
    }

    private int Draw(int person, ref Draws draws) => sampler.First(residents.Sex[person], residents.Race[person], residents.BornInUs[person], residents.BirthDate[person].Year, ref draws);

    /// <summary>A person's first name, or the one that they will draw if not yet named.</summary>
    private int FirstNameOf(int person)
    {
        var draws = own.For(residents.People.KeyOf(person));
        return firstName[person] is not Table.None and var name ? name : Draw(person, ref draws);
    }

    private void NameAsTwin(int person, int twinName, ref Draws draws)
    {
        var alike = draws.Chance(settings.AlikeTwinsProbability);
        for (var attempt = 0; attempt < TwinAttempts; attempt++)
        {
            if (firstName[person] != twinName && (!alike || sampler.FirstNames[firstName[person]][0] == sampler.FirstNames[twinName][0]))
            {
                return;
            }

            firstName[person] = Draw(person, ref draws);
        }
    }

    /// <summary>The closest relative of the same sex at home: a parent, then a child of the reference person, then any other.</summary>
    private int Namesake(int person, Origin origin, ref Draws draws)
    {
        var parent = residents.Sex[person] == Sex.Female ? residents.Mother[person] : residents.Father[person];
        if (parent != Table.None && (origin == Origin.Birth || residents.Household[parent] == residents.Household[person]))
        {
            return parent;
        }

        var label = residents.Relationship[person];
        int best = Table.None, bestRank = 0, ties = 0;
        foreach (var member in label.IsRelative() ? residents.Members(residents.Household[person]) : new MemberList(residents.NextMember, Table.None))
        {
            var rank = member == person || residents.Sex[member] != residents.Sex[person] ? 0 : Closeness(label, residents.Relationship[member]);
            (bestRank, ties) = rank > bestRank ? (rank, 0) : (bestRank, ties);
            best = rank > 0 && rank == bestRank && draws.Below(++ties) == 0 ? member : best;
        }

        return best;
    }

    private static int Closeness(Relationship person, Relationship other) => (person, other) switch
    {
        (Relationship.ReferencePerson, Relationship.Parent) => 3,
        (Relationship.ReferencePerson, Relationship.BiologicalChild or Relationship.AdoptedChild) => 2,
        (Relationship.BiologicalChild or Relationship.AdoptedChild or Relationship.Parent, Relationship.ReferencePerson) => 3,
        (Relationship.BiologicalChild or Relationship.AdoptedChild, Relationship.OppositeSexSpouse) => 2,
        _ => other.IsRelative() ? 1 : 0,
    };
}
