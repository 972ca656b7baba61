namespace PopSim.Artifacts;

/// <summary>Half-open bands of whole years. The last takes in everything above it.</summary>
internal sealed class AgeBands(params int[] edges)
{
    /// <summary>The bands of the concept model's tables, which are narrow where people leave home.</summary>
    public static AgeBands Standard { get; } = new(0, 15, 18, 19, 20, 21, 22, 25, 30, 40, 50, 60, 70, 80, 120);

    public int Count => edges.Length - 1;

    public int Start(int band) => edges[band];

    public int End(int band) => edges[band + 1];

    public int Of(int age)
    {
        var found = Array.BinarySearch(edges, age);
        return Math.Clamp(found >= 0 ? found : ~found - 1, 0, Count - 1);
    }

    /// <summary>A person's age band, sex and race.</summary>
    public Stratum Of(in Person person) => new(Of(person.Age), person.Sex, person.Race);

    /// <summary>Every age band, sex and race.</summary>
    public IEnumerable<Stratum> Strata() =>
        from band in Enumerable.Range(0, Count) from sex in Enum.GetValues<Sex>() from race in Enum.GetValues<Race>() select new Stratum(band, sex, race);

    /// <summary>A table by age, sex and race.</summary>
    public TableRows Tabulate(string name, params (string Column, Func<Stratum, double> Value)[] values)
    {
        var rows = new TableRows(name, ["age_start", "age_end", "sex", "race", .. values.Select(value => value.Column)]);
        foreach (var stratum in Strata())
        {
            rows.Add([Start(stratum.Band), End(stratum.Band), stratum.Sex, stratum.Race, .. values.Select(value => Digits.Round(value.Value(stratum)))]);
        }

        return rows;
    }
}

/// <summary>A group of people that shares a rate. <paramref name="Other"/> is any further category, such as nativity.</summary>
internal readonly record struct Stratum(int Band, Sex Sex = default, Race Race = default, int Other = 0);
