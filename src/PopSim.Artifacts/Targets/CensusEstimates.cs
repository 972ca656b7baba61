using System.Globalization;
using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>One vintage of the nation's population on 1 July by sex and age. Age 100 stands for 100 and over.</summary>
internal sealed class NationEstimates(string name, Dictionary<(int Year, Sex Sex, int Age), double> people)
{
    public const int OldestAge = 100;

    public IReadOnlyList<int> Years { get; } = [.. people.Keys.Select(key => key.Year).Distinct().Order()];

    public int Vintage => Years[^1];

    public double People(int year, Sex sex, int age) => people.TryGetValue((year, sex, age), out var count)
        ? count
        : throw new InputException($"{name}: there is no estimate for {year}, sex {sex}, age {age}. Check that the file is whole.");
}

/// <summary>One vintage of the states' populations on 1 July, and the nation's components of change in the year to 30 June.</summary>
internal sealed class StateEstimates(string name, Dictionary<(int Year, State State), double> people, Dictionary<int, YearOfChange> changes)
{
    public IReadOnlyList<int> Years { get; } = [.. people.Keys.Select(key => key.Year).Distinct().Order()];

    public int Vintage => Years[^1];

    /// <summary>Whole years only: a vintage's first entry covers the three months after the census, and is left out.</summary>
    public IEnumerable<YearOfChange> Changes => changes.Values.Where(change => change.Year > Years[0]).OrderBy(change => change.Year);

    public bool Has(int year) => Years.Contains(year);

    public double People(int year, State state) => people.TryGetValue((year, state), out var count)
        ? count
        : throw new InputException($"{name}: there is no estimate for {state.Name()} in {year}. Check that the file is whole.");
}

/// <summary>The nation's births, deaths and net international migration in the twelve months to 30 June of a year.</summary>
internal sealed record YearOfChange(int Year, double Births, double Deaths, double NetMigration);

/// <summary>Reads the Census Bureau's population estimates.</summary>
internal static class CensusEstimates
{
    private const string Estimate = "POPESTIMATE";
    private const int AllAges = 999;
    private const int NationLevel = 10;

    /// <summary>Reads an nc-est agesex-res file.</summary>
    public static NationEstimates ReadNation(string path)
    {
        using var file = DelimitedFile.Open(path, "SEX", "AGE");
        int sex = file.Column("SEX"), age = file.Column("AGE");
        var years = YearColumns(file);
        var people = new Dictionary<(int, Sex, int), double>();
        while (file.Read())
        {
            if (file.SexByCode(sex) is { } known && file.Int(age) != AllAges)
            {
                years.ForEach(year => people[(year.Year, known, file.Within(age, 0, NationEstimates.OldestAge))] = file.Amount(year.Column));
            }
        }

        return people.Count > 0 ? new(path, people) : throw file.Lacks("estimate by sex and age");
    }

    /// <summary>Reads an NST-EST ALLDATA file.</summary>
    public static StateEstimates ReadStates(string path)
    {
        using var file = DelimitedFile.Open(path, "SUMLEV", "STATE");
        int level = file.Column("SUMLEV"), state = file.Column("STATE");
        var years = YearColumns(file);
        var people = new Dictionary<(int, State), double>();
        var changes = new Dictionary<int, YearOfChange>();
        while (file.Read())
        {
            if (file.Int(level) == NationLevel)
            {
                foreach (var (year, _) in years)
                {
                    int births = file.Column($"BIRTHS{year}"), deaths = file.Column($"DEATHS{year}"), net = file.Column($"INTERNATIONALMIG{year}");
                    changes[year] = new(year, file.Amount(births), file.Amount(deaths), file.Double(net));
                }
            }
            else if (file.StateByFips(state) is { } known)
            {
                years.ForEach(year => people[(year.Year, known)] = file.Amount(year.Column));
            }
        }

        return people.Count > 0 ? new(path, people, changes) : throw file.Lacks("estimate for a state");
    }

    /// <summary>Each year's change, from the latest vintage that has it.</summary>
    public static List<YearOfChange> ReadChanges(IEnumerable<string> paths) =>
    [
        .. paths.Select(ReadStates).OrderByDescending(file => file.Vintage).SelectMany(file => file.Changes)
            .DistinctBy(change => change.Year).OrderBy(change => change.Year),
    ];

    private static List<(int Year, int Column)> YearColumns(DelimitedFile file)
    {
        var years = new List<(int, int)>();
        foreach (var (column, name) in file.Columns.Index())
        {
            if (name.Length == Estimate.Length + 4 && name.StartsWith(Estimate, StringComparison.OrdinalIgnoreCase)
                && int.TryParse(name.AsSpan(Estimate.Length), NumberStyles.None, CultureInfo.InvariantCulture, out var year))
            {
                years.Add((year, column));
            }
        }

        return years.Count > 0 ? years : throw file.Lacks($"column such as {Estimate}2019");
    }
}
