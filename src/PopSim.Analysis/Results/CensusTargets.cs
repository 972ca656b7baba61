using PopSim.Artifacts;

namespace PopSim.Analysis;

/// <summary>The Census Bureau's figures that an artifact carries. Whatever it lacks is NaN.</summary>
internal sealed class CensusTargets
{
    /// <summary>The last year before the estimates were rebased on the 2020 census.</summary>
    public const int BaseYear = 2019;

    public const int LatestYear = 2024;

    private const int ProjectionVintage = 2023;

    private readonly Artifact artifact;
    private readonly Dictionary<(bool Projected, int Year), double[,]> people = [];

    public CensusTargets(Artifact artifact)
    {
        this.artifact = artifact;
        if (!artifact.Has("target_population"))
        {
            return;
        }

        var table = artifact.Table("target_population");
        var (vintages, years, sexes, ages, counts) =
            (table.Ints("vintage"), table.Ints("year"), table.Ints("sex"), table.Ints("age_start"), table.Doubles("people"));
        foreach (var row in Enumerable.Range(0, table.RowCount).OrderBy(row => vintages[row]))
        {
            var key = (vintages[row] == ProjectionVintage, years[row]);
            people.TryAdd(key, new double[2, 18]);
            people[key][sexes[row], ages[row] / 5] = counts[row];
        }
    }

    /// <summary>Residents on 1 July by sex and five-year age group, or null.</summary>
    public double[,]? ByAge(int year, bool projected) => people.GetValueOrDefault((projected, year));

    public double Total(int year, bool projected) => ByAge(year, projected)?.Cast<double>().Sum() ?? double.NaN;

    public double InAgeGroup(int year, int group) => ByAge(year, projected: false) is { } counts ? counts[0, group] + counts[1, group] : double.NaN;

    /// <summary>Births, deaths or net_migration in the year that ends on 30 June.</summary>
    public double Component(string name, int year) =>
        artifact.Has("target_components") && artifact.Table("target_components") is var table
            && Array.IndexOf(table.Ints("year"), year) is >= 0 and var row
            ? table.Doubles(name)[row] : double.NaN;

    /// <summary>A state's population on the base of the 2020 census. Earlier years are carried back by their growth on the old base.</summary>
    public double InState(State state, int year)
    {
        if (!artifact.Has("target_states"))
        {
            return double.NaN;
        }

        var table = artifact.Table("target_states");
        var (vintages, years, states) = (table.Ints("vintage"), table.Ints("year"), table.Ints("state"));
        double Find(int vintage, int wanted) => Enumerable.Range(0, table.RowCount)
            .Where(row => states[row] == (int)state && vintages[row] == vintage && years[row] == wanted)
                .Select(row => table.Doubles("people")[row]).FirstOrDefault(double.NaN);

        return year > BaseYear ? Find(LatestYear, year) : Find(BaseYear + 1, year) * Find(LatestYear, BaseYear + 1) / Find(BaseYear + 1, BaseYear + 1);
    }

    /// <summary>The share of women in the June 2018 Current Population Survey with so many children, in the age band that starts at an age.</summary>
    public double ChildrenEverBorn(int firstAge, int children) =>
        artifact.Has("target_children_ever_born") && artifact.Table("target_children_ever_born") is var table
        ? Enumerable.Range(0, table.RowCount).Where(row => table.Ints("age_start")[row] == firstAge && table.Ints("children")[row] == children)
            .Select(row => table.Doubles("share")[row]).FirstOrDefault(double.NaN)
        : double.NaN;
}
