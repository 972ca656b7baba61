using System.Globalization;
using PopSim.Artifacts;
using PopSim.Components;
using PopSim.Engine;

namespace PopSim.Analysis;

/// <summary>One side of a life. The key is cheap and changes whenever the text may have.</summary>
internal sealed record Track(string Name, Func<int, Day, long> Key, Func<int, Day, string> Text);

/// <summary>The tracks that a model has the columns for.</summary>
internal sealed class LifeTracks
{
    private readonly Model model;
    private readonly Ids ids;
    private readonly Artifact artifact;

    public LifeTracks(Model model, Ids ids)
    {
        (this.model, this.ids, artifact) = (model, ids, model.Options.Services.OfType<Artifact>().First());
        All = [.. new[] { Name(), Household(), Place(), Union(), Children(), Job(), Income() }.OfType<Track>()];
    }

    public Track[] All { get; }

    public Life Begin(int person)
    {
        var born = model.Column(People.BirthDate)[person];
        string?[] facts =
        [
            Provided(People.Sex) is { } sex ? Label(sex[person]) : null,
            Provided(People.Race) is { } race ? Label(race[person]) : null,
            $"born {born}{(Provided(People.BornInUs)?[person] == false ? " abroad" : "")}",
        ];
        return new(Id(person), born, string.Join(", ", facts.OfType<string>()), []);
    }

    private static string Label<T>(T value)
        where T : struct, Enum => Labels.Of<T>()[Convert.ToInt32(value, CultureInfo.InvariantCulture)];

    private static long Pair(long first, long second) => (long)Keys.Combine((ulong)first, second);

    private Track? Name() => Provided(People.FirstName) is { } first && Provided(People.LastName) is { } last
        ? new(Life.Name, (person, _) => Pair(first[person], last[person]), (person, _) => NameOf(person))
        : null;

    private Track? Household()
    {
        if (Provided(People.Household) is not { } home)
        {
            return null;
        }

        var (role, size, type) = (model.Column(People.Relationship), model.Column(Homes.Size), model.Column(Homes.HousingType));
        return new("household", (person, _) => Pair(size[home[person]], ((int)role[person] << 8) + (int)type[home[person]]), (person, _) =>
            type[home[person]] != HousingType.Household ? $"Group quarters: {Label(type[home[person]])}"
            : size[home[person]] == 1 ? "Lives alone"
            : $"{Label(role[person])} in a household of {size[home[person]]}");
    }

    private Track? Place()
    {
        if (Provided(People.Household) is not { } home)
        {
            return null;
        }

        var (place, dwelling) = (model.Column(Homes.Place), Provided(Homes.Dwelling));
        return new("place", (person, _) => Pair(place[home[person]], dwelling?[home[person]] ?? 0),
            (person, _) => AddressOf(place[home[person]], dwelling?[home[person]]));
    }

    private Track? Union() => Provided(People.MaritalStatus) is { } status && Provided(People.Partner) is { } partner
        ? new("union", (person, _) => Pair((int)status[person], partner[person]), (person, _) =>
            partner[person] == Table.None ? Label(status[person])
            : $"{(status[person] == MaritalStatus.Married ? "Married to" : "Cohabits with")} {Who(partner[person])}")
        : null;

    private Track? Children()
    {
        if (Provided(People.YoungestChild) is not { } youngest || Provided(People.Parity) is not { } parity)
        {
            return null;
        }

        // A woman of the starting population has borne children whom the simulation never saw.
        return new("children", (person, _) => Pair(youngest[person], parity[person]), (person, _) =>
            Math.Max(parity[person], Provided(People.Father)?.Values.Count(person) ?? 0) switch
            {
                0 => "",
                var count when youngest[person] == Table.None => $"{count} {(count == 1 ? "child" : "children")}",
                1 => $"1 child, {Who(youngest[person])}",
                var count => $"{count} children, the youngest {Who(youngest[person])}",
            });
    }

    private Track? Job() => Provided(People.Employer) is { } employer && Shared<EmployerDirectory>() is { } directory
        ? new(
            "job",
            (person, day) => employer[person] == EmployerDirectory.NoEmployer ? 0 : Pair(employer[person], directory.NameVersion(employer[person], day)),
            (person, day) => employer[person] == EmployerDirectory.NoEmployer ? "" : directory.Name(employer[person], day))
        : null;

    private Track? Income() => model.Traits.FirstOrDefault(trait => trait.Table == People.Table && trait.Name == Life.Income) is { } income
        ? new(Life.Income, (person, day) => (long)income.Of(person, day), (person, day) =>
            income.Of(person, day) is > 0 and var dollars ? dollars.ToString("$#,0", CultureInfo.InvariantCulture) : "")
        : null;

    private string AddressOf(int place, int? dwelling)
    {
        var state = Labels.Of<State>()[artifact.Table("places").Ints("state")[place]];
        if (dwelling is null || Shared<AddressBook>()?.Home(place, dwelling.Value) is not { } address)
        {
            return state;
        }

        var street = $"{artifact.Table("streets").Strings("name")[address.Street]} {AddressBook.Units[address.Unit]}".TrimEnd();
        return $"{artifact.Table("zips").Strings("city")[address.Zip]}, {state}: {address.Number} {street}";
    }

    private long Id(int person) => ids.Simulant(model.Options.Shard.Index, person);

    private string Who(int person) => NameOf(person) is { Length: > 0 } name ? $"{name} ({Id(person)})" : $"simulant {Id(person)}";

    private string NameOf(int person) =>
        Provided(People.FirstName)?[person] is >= 0 and var first && Provided(People.LastName)?[person] is >= 0 and var last
        ? $"{NameSampler.Of(artifact).FirstNames[first]} {new Surname(last).Text(NameSampler.Of(artifact).LastNames)}"
        : "";

    private T? Shared<T>()
        where T : class => model.Shared.GetValueOrDefault(typeof(T)) as T;

    private Column<T>? Provided<T>(ColumnKey<T> key)
        where T : unmanaged =>
        model.Tables.FirstOrDefault(table => table.Key == key.Table)?.Columns.FirstOrDefault(
            column => column.IsProvided && column.Name == key.Name) as Column<T>;
}
