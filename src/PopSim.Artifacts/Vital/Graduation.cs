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
        var (target, low, high) = (LifeExpectancy(rates), 0.5, 2.0);
        for (var step = 0; step < 30; step++)
        {
            var middle = (low + high) / 2;
            (low, high) = LifeExpectancy(smooth.Select(rate => rate * middle)) > target ? (middle, high) : (low, middle);
        }

        return Array.ConvertAll(smooth, rate => rate * low);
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

    /// <summary>Life expectancy at birth when the hazard is constant within each year of age, and the last rate holds for good.</summary>
    public static double LifeExpectancy(IEnumerable<double> rates)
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
}
