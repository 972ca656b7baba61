namespace PopSim.Artifacts;

/// <summary>Smooths schedules of rates by age.</summary>
internal static class Graduation
{
    /// <summary>
    /// Whittaker's graduation: minimises the squared distance from the values plus <paramref name="stiffness"/> times the squared
    /// second differences. It keeps the values' sum and mean age, and leaves a straight line as it is.
    /// </summary>
    public static double[] Smooth(ReadOnlySpan<double> values, double stiffness)
    {
        // The normal equations have five diagonals, and are solved by elimination within that band.
        var count = values.Length;
        var matrix = new double[count, count];
        ReadOnlySpan<double> difference = [1, -2, 1];
        for (var i = 0; i < count; i++)
        {
            matrix[i, i] += 1;
            for (var cell = 0; cell < 9 && i + 2 < count; cell++)
            {
                matrix[i + (cell / 3), i + (cell % 3)] += stiffness * difference[cell / 3] * difference[cell % 3];
            }
        }

        var smooth = values.ToArray();
        for (var pivot = 0; pivot < count; pivot++)
        {
            for (var row = pivot + 1; row < Math.Min(count, pivot + 3); row++)
            {
                var factor = matrix[row, pivot] / matrix[pivot, pivot];
                smooth[row] -= factor * smooth[pivot];
                for (var column = pivot; column < Math.Min(count, pivot + 3); column++)
                {
                    matrix[row, column] -= factor * matrix[pivot, column];
                }
            }
        }

        for (var row = count - 1; row >= 0; row--)
        {
            for (var column = row + 1; column < Math.Min(count, row + 3); column++)
            {
                smooth[row] -= matrix[row, column] * smooth[column];
            }

            smooth[row] /= matrix[row, row];
        }

        return smooth;
    }

    /// <summary>Smooths positive values on the log scale.</summary>
    public static double[] SmoothLogs(IEnumerable<double> values, double stiffness) =>
        Array.ConvertAll(Smooth([.. values.Select(value => Math.Log(Math.Max(value, 1e-6)))], stiffness), Math.Exp);

    /// <summary>Smooths death rates from age 2, where infancy's steep fall is over, and keeps their life expectancy.</summary>
    public static double[] Mortality(double[] rates)
    {
        double[] smooth = [.. rates[..2], .. SmoothLogs(rates[2..], stiffness: 1)];
        var target = LifeExpectancy(rates);
        return Rescale(smooth, scaled => LifeExpectancy(scaled) > target);
    }

    /// <summary>Smooths birth rates over the ages that have births, and keeps their sum.</summary>
    public static double[] Fertility(double[] rates)
    {
        int first = Array.FindIndex(rates, rate => rate > 0), last = Array.FindLastIndex(rates, rate => rate > 0);
        if (first < 0)
        {
            return rates;
        }

        // On the square-root scale the small rates at both ends stay small and positive.
        var roots = Smooth(Array.ConvertAll(rates[first..(last + 1)], Math.Sqrt), stiffness: 0.5);
        var smooth = Array.ConvertAll(roots, root => root > 0 ? root * root : 0);
        var scale = rates.Sum() / smooth.Sum();
        return [.. rates[..first], .. smooth.Select(rate => rate * scale), .. rates[(last + 1)..]];
    }

    /// <summary>Smooths the rates of a next birth at each parity, and keeps the number of births of each order that a cohort would have.</summary>
    public static double[][] Parities(double[][] rates)
    {
        var smooth = Array.ConvertAll(rates, Fertility);
        for (var parity = 0; parity < rates.Length; parity++)
        {
            var target = BirthsByOrder(rates)[parity];
            smooth[parity] =
                Rescale(smooth[parity], scaled => BirthsByOrder([.. smooth[..parity], scaled, .. smooth[(parity + 1)..]])[parity] < target);
        }

        return smooth;
    }

    /// <summary>Life expectancy at birth when the hazard is constant within each year of age, and the last rate holds for good.</summary>
    private static double LifeExpectancy(IEnumerable<double> rates)
    {
        double alive = 1, years = 0, last = 0;
        foreach (var rate in rates)
        {
            last = Math.Max(rate, 1e-9);
            years += alive * (1 - Math.Exp(-last)) / last;
            alive *= Math.Exp(-last);
        }

        return years + (alive / last);
    }

    /// <summary>Follows a cohort of women week by week. The last parity is open, so its mothers stay in it.</summary>
    private static double[] BirthsByOrder(double[][] rates)
    {
        const int WeeksPerYear = 52;
        double[] women = new double[rates.Length], births = new double[rates.Length];
        women[0] = 1;
        for (var week = 0; week < rates[0].Length * WeeksPerYear; week++)
        {
            for (var parity = rates.Length - 1; parity >= 0; parity--)
            {
                var mothers = women[parity] * Math.Min(1, rates[parity][week / WeeksPerYear] / WeeksPerYear);
                women[parity] -= mothers;
                women[Math.Min(parity + 1, rates.Length - 1)] += mothers;
                births[parity] += mothers;
            }
        }

        return births;
    }

    /// <summary>Finds by bisection the multiple of the rates, from half to double, at which they stop being too low.</summary>
    private static double[] Rescale(double[] rates, Func<double[], bool> areTooLow)
    {
        double[] Times(double factor) => Array.ConvertAll(rates, rate => rate * factor);
        var (low, high) = (0.5, 2.0);
        for (var step = 0; step < 24; step++)
        {
            var middle = (low + high) / 2;
            (low, high) = areTooLow(Times(middle)) ? (middle, high) : (low, middle);
        }

        return Times(low);
    }
}
