using System.Runtime.InteropServices;

namespace PopSim.Artifacts;

/// <summary>A weighted household, or a single person who is sampled alone. Its people are a range of its set's.</summary>
internal readonly record struct Donor(int Place, DonorKind Kind, double Weight, int Start, int Size);

/// <summary>Weighted households, real or synthetic, that a simulation samples its residents or its immigrants from.</summary>
internal sealed class DonorSet
{
    private readonly List<Person> people = [];

    public List<Donor> Households { get; } = [];

    /// <summary>The number of people that the weights stand for.</summary>
    public double Population => Households.Sum(household => household.Weight * household.Size);

    /// <summary>Reads the tables <c>{prefix}_households</c> and <c>{prefix}_people</c>.</summary>
    public static DonorSet FromTables(Func<string, ArtifactTable> table, string prefix)
    {
        var (households, people, set) = (table(prefix + "_households"), table(prefix + "_people"), new DonorSet());
        var (ages, sexes, races, born) = (people.Ints("age"), people.Ints("sex"), people.Ints("race"), people.Ints("born_in_us"));
        var (relationships, statuses, years) = (people.Ints("relationship"), people.Ints("marital_status"), people.Ints("years_married"));
        set.people.AddRange(ages.Select((age, i) =>
            new Person((byte)age, (Sex)sexes[i], (Race)races[i], born[i] == 1, (Relationship)relationships[i],
                (MaritalStatus)statuses[i], (sbyte)years[i])));
        var (places, kinds, weights, sizes) = (households.Ints("place"), households.Ints("kind"), households.Doubles("weight"), households.Ints("size"));
        for (int h = 0, start = 0; h < households.RowCount; start += sizes[h++])
        {
            set.Households.Add(new Donor(places[h], (DonorKind)kinds[h], weights[h], start, sizes[h]));
        }

        return set;
    }

    public ReadOnlySpan<Person> Members(Donor household) => CollectionsMarshal.AsSpan(people).Slice(household.Start, household.Size);

    /// <summary>Every person with their household.</summary>
    public IEnumerable<(Donor Household, Person Person)> Everyone()
    {
        foreach (var household in Households)
        {
            for (var i = 0; i < household.Size; i++)
            {
                yield return (household, people[household.Start + i]);
            }
        }
    }

    /// <summary>Adds a household, unless it has no weight.</summary>
    public void Add(int place, DonorKind kind, double weight, params ReadOnlySpan<Person> members)
    {
        if (weight > 0)
        {
            Households.Add(new Donor(place, kind, weight, people.Count, members.Length));
            people.AddRange(members);
        }
    }

    /// <summary>A copy with new weights. A weight of 0 leaves a household out.</summary>
    public DonorSet Reweighted(Func<Donor, int, double> weight)
    {
        var copy = new DonorSet();
        foreach (var (index, household) in Households.Index())
        {
            copy.Add(household.Place, household.Kind, weight(household, index), Members(household));
        }

        return copy;
    }

    /// <summary>Adds the tables <c>{prefix}_households</c> and <c>{prefix}_people</c>, in order of place.</summary>
    public void AddTables(BuildContext context, string prefix)
    {
        Donor[] sorted = [.. Households.OrderBy(household => household.Place)];
        Person[] members = [.. sorted.SelectMany(household => people.GetRange(household.Start, household.Size))];
        context.Add(new ArtifactTable(
            prefix + "_households",
            ("place", Array.ConvertAll(sorted, household => household.Place)),
            ("kind", Array.ConvertAll(sorted, household => (int)household.Kind)),
            ("weight", Array.ConvertAll(sorted, household => household.Weight)),
            ("size", Array.ConvertAll(sorted, household => household.Size))));
        context.Add(new ArtifactTable(
            prefix + "_people",
            ("age", Array.ConvertAll(members, person => (int)person.Age)),
            ("sex", Array.ConvertAll(members, person => (int)person.Sex)),
            ("race", Array.ConvertAll(members, person => (int)person.Race)),
            ("born_in_us", Array.ConvertAll(members, person => person.BornInUs ? 1 : 0)),
            ("relationship", Array.ConvertAll(members, person => (int)person.Relationship)),
            ("marital_status", Array.ConvertAll(members, person => (int)(person.MaritalStatus ?? MaritalStatus.NeverMarried))),
            ("years_married", Array.ConvertAll(members, person => (int)person.YearsMarried))));
    }
}
