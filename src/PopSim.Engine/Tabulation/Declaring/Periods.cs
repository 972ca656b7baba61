using System.Globalization;

namespace PopSim.Engine;

/// <summary>Maps calendar years to a table's slices. It is open-ended, because a run can be extended.</summary>
/// <param name="firstYear">The year in which the run starts.</param>
/// <param name="byYear">Whether the year is a dimension. If not, all years share one slice.</param>
/// <param name="bands">The year's bands, or null for single years.</param>
/// <param name="filters">The years to keep.</param>
internal sealed class Periods(int firstYear, bool byYear, Classifier? bands, IEnumerable<Classifier> filters)
{
    public int FirstYear => firstYear;

    /// <summary>A year's slice, or a negative number if the table leaves the year out.</summary>
    public int SliceOf(int year) =>
        !Keeps(year) ? Classifier.Outside
        : !byYear ? 0
        : bands?.OfWhole(year) ?? Enumerable.Range(firstYear, year - firstYear).Count(Keeps);

    public string[] Labels(int lastYear) => bands is not null
        ? [.. bands.Bands.Select(band => band.Label)]
        : [.. Enumerable.Range(firstYear, lastYear - firstYear + 1).Where(Keeps).Select(year => year.ToString(CultureInfo.InvariantCulture))];

    public int Count(int lastYear) => byYear ? Labels(lastYear).Length : 1;

    private bool Keeps(int year) => filters.All(filter => filter.OfWhole(year) >= 0);
}
