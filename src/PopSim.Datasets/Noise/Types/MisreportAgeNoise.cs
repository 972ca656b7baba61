using System.Globalization;
using PopSim.Engine;

namespace PopSim.Datasets;

internal sealed record MisreportAgeNoise() : NoiseType("misreport_age")
{
    private const string DifferencesKey = "possible_age_differences";
    private const double SumTolerance = 1e-5;

    /// <summary>The possible errors in years. None is zero.</summary>
    private int[] Differences { get; init; } = [-2, -1, 1, 2];

    private double[] Probabilities { get; init; } = [0.1, 0.4, 0.4, 0.1];

    public override string? Apply(NoiseCell cell, ref Draws draws)
    {
        if (!int.TryParse(cell.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var age))
        {
            return cell.Text;
        }

        // A negative age is mirrored, which can land on the true one.
        var reported = Math.Abs((long)age + Differences[draws.Pick(Probabilities)]);
        return (reported == age ? reported - 1 : reported).ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>The differences are a list or a map, which no settings property can be, so they are read here.</summary>
    internal override NoiseType Configure(YamlValue parameters, BindingSite site)
    {
        if (parameters is not YamlMap map)
        {
            return base.Configure(parameters, site);
        }

        string[] keys = ["cell_probability", DifferencesKey];
        foreach (var unknown in map.Entries.Where(entry => !keys.Contains(entry.Key)))
        {
            site.RefuseKey(unknown, keys);
        }

        var noise = map[DifferencesKey] is { } differences ? WithDifferences(differences, site.Key(DifferencesKey)) : this;
        return Binder.Bind(map with { Entries = [.. map.Entries.Where(entry => entry.Key == keys[0])] }, noise, site.Problems, site.Path);
    }

    private MisreportAgeNoise WithDifferences(YamlValue yaml, BindingSite site)
    {
        (long? Years, double? Probability)[] given = yaml switch
        {
            YamlList list => [.. list.Items.Select(item => ((item as YamlScalar)?.AsInteger(), (double?)(1.0 / list.Items.Count)))],
            YamlMap map =>
                [.. map.Entries.Select(entry => (new YamlScalar(entry.Key, entry.Origin).AsInteger(), (entry.Value as YamlScalar)?.AsNumber()))],
            _ => [],
        };
        var expected = given switch
        {
            [] => "a list of differences such as [-1, 1], or a map such as {-1: 0.5, 1: 0.5}, that is not empty",
            _ when given.Any(each => each.Years is null or 0 or < -1000 or > 1000) => "made of whole numbers of years from -1000 to 1000, other than 0",
            _ when given.Any(each => each.Probability is not (>= 0 and <= 1)) => "a map to probabilities from 0 to 1",
            _ when Math.Abs(given.Sum(each => each.Probability!.Value) - 1) > SumTolerance => "a map whose probabilities sum to 1",
            _ => null,
        };
        if (expected is not null)
        {
            site.Refuse(yaml, expected);
            return this;
        }

        return this with
        {
            Differences = [.. given.Select(each => (int)each.Years!)],
            Probabilities = [.. given.Select(each => each.Probability!.Value)],
        };
    }
}
