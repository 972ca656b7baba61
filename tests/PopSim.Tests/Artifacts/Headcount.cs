using System.Globalization;
using PopSim.Artifacts;

namespace PopSim.Tests;

/// <summary>Weighted counts of people or households by trait and value, from a simulation or straight from PUMS rows.</summary>
internal sealed class Headcount
{
    private const int LargestSize = 7;

    private readonly Dictionary<string, SortedDictionary<int, double>> counts = [];

    public double People => Total("race");

    public static int AgeSex(int age, Sex sex) => (Math.Min(age / 5, 17) * 2) + (int)sex;

    public static Headcount Of(InteractiveSimulation simulation) => new Headcount().Add(simulation);

    /// <summary>Counts raw rows, with none of the artifact's estimators. Households count by their reference person's weight.</summary>
    /// <param name="paths">Person files.</param>
    /// <param name="byHouseholdWeight">Counts every member by that weight too, as sampling whole households does.</param>
    public static Headcount OfPums(IEnumerable<string> paths, bool byHouseholdWeight = false)
    {
        var count = new Headcount();
        foreach (var rows in PumsRows.OpenAll(paths))
        {
            int serial = rows.Column("SERIALNO"), order = rows.Column("SPORDER"), weight = rows.Column("PWGTP"), relp = rows.Find("RELP");
            int age = rows.Column("AGEP"), sex = rows.Column("SEX"), race = rows.Column("RAC1P"), hispanic = rows.Column("HISP"),
                citizen = rows.Column("CIT");
            var people = new List<(string Serial, int Order, int Weight, int AgeSex, Race Race, bool Born, int Relp)>();
            while (rows.Read())
            {
                people.Add((rows.Span(serial).ToString(), rows.Int(order), rows.Int(weight), AgeSex(rows.Int(age), (Sex)(rows.Int(sex) - 1)),
                    PumsCodes.Race(rows.Int(race), rows.Int(hispanic)), rows.Int(citizen) <= 3, rows.Int(relp, 0)));
            }

            foreach (var household in people.GroupBy(person => person.Serial))
            {
                var head = household.MinBy(person => person.Order);
                count.Add("size", Math.Min(household.Count(), LargestSize), head.Serial.Contains("HU", StringComparison.Ordinal) ? head.Weight : 0);
                foreach (var person in household)
                {
                    count.AddPerson(person.AgeSex, (int)person.Race, person.Born ? 1 : 0, PumsCodes.Relp[person.Relp],
                        byHouseholdWeight ? head.Weight : person.Weight);
                }
            }
        }

        return count;
    }

    public Headcount Add(InteractiveSimulation simulation)
    {
        var model = simulation.Model;
        Func<int, int> Reader(string name)
        {
            var trait = model.Trait(Components.People.Table, name);
            return row => (int)trait.Of(row, simulation.Today);
        }

        var (age, sex, race, born) = (Reader("age"), Reader("sex"), Reader("race"), Reader("born_in_us"));
        var (relationship, state, size) = (Reader("relationship"), Reader("state"), Reader("household_size"));
        foreach (var row in model.Table(Components.People.Table).ActiveRows)
        {
            AddPerson(AgeSex(age(row), (Sex)sex(row)), race(row), born(row), (Relationship)relationship(row), 1);
            Add("state", state(row), 1);
            if ((Relationship)relationship(row) == Relationship.ReferencePerson)
            {
                Add("size", Math.Min(size(row), LargestSize), 1);
            }
        }

        return this;
    }

    public IEnumerable<int> Values(string trait) => counts[trait].Keys;

    public double Count(string trait, int value) => counts[trait].GetValueOrDefault(value);

    public double Total(string trait) => counts[trait].Values.Sum();

    public double Share(string trait, int value) => Count(trait, value) / Total(trait);

    /// <summary>The largest difference in any value's share, in percentage points. It is also written to the test's output.</summary>
    public double PointsFrom(Headcount other, string trait)
    {
        var (value, gap) = Values(trait).Union(other.Values(trait)).Select(value => (value, Gap: 100 * (Share(trait, value) - other.Share(trait, value))))
            .MaxBy(difference => Math.Abs(difference.Gap));
        TestContext.Out.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{trait}: largest gap {gap:F2} points, at value {value}"));
        return Math.Abs(gap);
    }

    private void AddPerson(int ageSex, int race, int born, Relationship relationship, double weight)
    {
        Add("age_sex", ageSex, weight);
        Add("race", race, weight);
        Add("born_in_us", born, weight);

        // RELP does not tell same-sex couples from others.
        Add("relationship", (int)(relationship is Relationship.SameSexSpouse or Relationship.SameSexPartner ? relationship - 2 : relationship), weight);
    }

    private void Add(string trait, int value, double weight)
    {
        var values = counts.GetValueOrDefault(trait) ?? (counts[trait] = []);
        values[value] = values.GetValueOrDefault(value) + weight;
    }
}
