using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Reads what the Census Bureau publishes about migration by state. Everything is a yearly mean from 2019 on.</summary>
internal static class StateMigration
{
    private const int StateLevel = 40;

    /// <summary>Each state's DOMESTICMIG or INTERNATIONALMIG, from NST-EST ALLDATA files.</summary>
    public static double[] ReadNet(IEnumerable<string> paths, string component)
    {
        var byYear = new SortedDictionary<int, double[]>();
        foreach (var (path, years) in paths.Select(path => (Path: path, CensusEstimates.ReadStates(path).Years)).OrderBy(file => file.Years[^1]))
        {
            using var file = DelimitedFile.Open(path, "SUMLEV", "STATE");
            int level = file.Column("SUMLEV"), state = file.Column("STATE");

            // A vintage's first entry covers only the months after the census.
            var columns = years.Skip(1).Where(year => year >= StartingPopulation.Year)
                .ToDictionary(year => year, year => file.Column($"{component}{year}"));
            while (file.Read())
            {
                if (file.Int(level) == StateLevel && file.StateByFips(state) is { } known)
                {
                    foreach (var (year, column) in columns)
                    {
                        (byYear.GetValueOrDefault(year) ?? (byYear[year] = new double[States.Count]))[(int)known] = file.Double(column);
                    }
                }
            }
        }

        return byYear.Count > 0
            ? [.. Enumerable.Range(0, States.Count).Select(state => byYear.Values.Average(year => year[state]))]
            : throw new InputException($"No file of the source 'state_estimates' reaches {StartingPopulation.Year}. Add a later NST-EST ALLDATA file.");
    }

    /// <summary>Movers from each state to each other state, from a table with the columns From, To, Year and Population Change.</summary>
    public static double[][] ReadFlows(string path)
    {
        using var file = DelimitedFile.Open(path, "From", "To");
        int from = file.Column("From"), to = file.Column("To"), year = file.Column("Year");
        var movers = file.Column("Population Change", "Population.Change", "Movers");
        var flows = new (double Sum, int Years)[States.Count, States.Count];
        while (file.Read())
        {
            if (file.Year(year) >= StartingPopulation.Year && StateAt(file, from) is { } origin
                && StateAt(file, to) is { } destination && origin != destination)
            {
                ref var flow = ref flows[(int)origin, (int)destination];
                flow = (flow.Sum + file.Amount(movers), flow.Years + 1);
            }
        }

        var all = Enumerable.Range(0, States.Count).ToArray();
        var means = Array.ConvertAll(all,
            origin => Array.ConvertAll(all, destination => flows[origin, destination].Sum / Math.Max(1, flows[origin, destination].Years)));
        return Array.FindIndex(all, state => means[state].Sum() == 0 || means.Sum(row => row[state]) == 0) is >= 0 and var unlinked
            ? throw file.Lacks($"movers both to and from {((State)unlinked).Name()} since {StartingPopulation.Year}")
            : means;
    }

    private static State? StateAt(DelimitedFile file, int column) =>
        file.Span(column) is "Puerto Rico"
            ? null
            : States.Find(file.Text(column)) ?? throw file.Error(column, "is not a state. Use a name or a postal code.");
}
