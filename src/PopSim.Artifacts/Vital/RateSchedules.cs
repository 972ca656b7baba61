using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Yearly rates by single age for some calendar years. A later file's rates replace an earlier one's.</summary>
/// <param name="subject">Names the rates in messages.</param>
/// <param name="ageCount">Older ages are ignored.</param>
internal sealed class RateSchedules(string subject, int ageCount)
{
    /// <summary>The years that rate tables cover. A run outside them uses the nearest.</summary>
    public const int FirstYear = 2019, LastYear = 2098;

    private const int LastSingleYear = 2044;
    private readonly SortedDictionary<int, double[]> byYear = [];

    /// <summary>Single years, then five at a time once rates change slowly, which halves the time to load the tables.</summary>
    public static IEnumerable<(int Start, int End)> YearBands
    {
        get
        {
            for (int start = FirstYear, end; start <= LastYear; start = end)
            {
                end = Math.Min(LastYear + 1, start + (start <= LastSingleYear ? 1 : 5));
                yield return (start, end);
            }
        }
    }

    public bool Has(int year) => byYear.ContainsKey(year);

    public void Set(int year, (int Start, int End) ages, double rate)
    {
        var rates = byYear.GetValueOrDefault(year) ?? (byYear[year] = [.. Enumerable.Repeat(double.NaN, ageCount)]);
        rates.AsSpan(Math.Min(ages.Start, ageCount)..Math.Min(ages.End, ageCount)).Fill(rate);
    }

    /// <summary>A year's rates: interpolated between the years given, and held beyond them.</summary>
    /// <param name="year">The calendar year.</param>
    /// <param name="outsideAges">The rate outside the ages given. If null, ages must start at 0, and the last rate is held.</param>
    public double[] In(int year, double? outsideAges)
    {
        if (byYear.Count == 0)
        {
            throw new InputException($"The files hold no {subject}. Add a file that has them.");
        }

        int before = byYear.Keys.LastOrDefault(known => known <= year, byYear.Keys.First()), after =
            byYear.Keys.FirstOrDefault(known => known >= year, before);
        var elapsed = after == before ? 0 : (double)(year - before) / (after - before);
        return [.. Whole(before, outsideAges).Zip(Whole(after, outsideAges), (early, late) => early + (elapsed * (late - early)))];
    }

    private double[] Whole(int year, double? outsideAges)
    {
        var rates = byYear[year];
        int first = outsideAges is null ? 0 : Math.Max(0, Array.FindIndex(rates, double.IsFinite)), last = Array.FindLastIndex(rates, double.IsFinite);
        if (Array.FindIndex(rates, first, double.IsNaN) is >= 0 and var gap && (gap < last || last < 0))
        {
            throw new InputException($"The {subject} of {year} have no rate for age {gap}. Add it to the file.");
        }

        return Array.ConvertAll(rates, rate => double.IsNaN(rate) ? outsideAges ?? rates[last] : rate);
    }
}
