using MathNet.Numerics.LinearAlgebra;
using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>The records that share one pattern of indicator variables.</summary>
/// <param name="Columns">The indicators that are 1, the intercept among them.</param>
/// <param name="Totals">For a logit, the weight of each outcome. For a log-linear model, the sums of w, w ln y and w (ln y)^2.</param>
/// <param name="Offsets">A known part of each outcome's linear predictor after the first, or null.</param>
internal sealed record RegressionCell(int[] Columns, double[] Totals, double[]? Offsets = null);

/// <summary>Estimates, each indexed by equation and then column. A logit has one equation for each outcome after the first.</summary>
internal sealed record RegressionFit(double[][] Coefficients, double[][] StandardErrors, double ResidualDeviation = 0);

/// <summary>Weighted regressions on indicator variables. Weights should sum to the number of records.</summary>
internal static class Regression
{
    /// <summary>The precision of a weak normal prior, with deviation 3.2, that keeps a coefficient finite where an outcome never occurs.</summary>
    private const double Ridge = 0.1;
    private const double Tolerance = 1e-6;

    /// <summary>Newton's step overshoots far from the optimum, so no coefficient moves further than this at once.</summary>
    private const double LongestStep = 2;

    /// <summary>Fits a logit (two outcomes) or a multinomial logit by Newton's method. The first outcome is the base.</summary>
    /// <exception cref="InputException">It did not converge; the message starts with <paramref name="name"/>.</exception>
    public static RegressionFit Logit(string name, IReadOnlyList<RegressionCell> cells, int columns, int mostIterations = 100)
    {
        var equations = cells[0].Totals.Length - 1;
        var beta = Vector<double>.Build.Dense(equations * columns);
        for (var iteration = 0; iteration < mostIterations; iteration++)
        {
            var (score, information) = (beta * -Ridge, Matrix<double>.Build.DenseDiagonal(beta.Count, Ridge));
            Accumulate(cells, columns, beta.AsArray(), score.AsArray(), information.AsColumnMajorArray());
            if (!double.IsFinite(score.Sum()))
            {
                break;
            }

            var step = information.Cholesky().Solve(score);
            beta += step * Math.Min(1, LongestStep / step.AbsoluteMaximum());
            if (step.AbsoluteMaximum() < Tolerance)
            {
                return new([.. beta.Chunk(columns)], [.. StandardErrors(information, 1).Chunk(columns)]);
            }
        }

        throw new InputException(
            $"{name}: the regression did not converge in {mostIterations} iterations. Supply more records, or check their weights.");
    }

    /// <summary>Fits ln y by weighted least squares.</summary>
    public static RegressionFit LogLinear(IReadOnlyList<RegressionCell> cells, int columns)
    {
        var (sums, products) = (Vector<double>.Build.Dense(columns), Matrix<double>.Build.DenseDiagonal(columns, Tolerance));
        foreach (var cell in cells)
        {
            foreach (var row in cell.Columns)
            {
                sums[row] += cell.Totals[1];
                Array.ForEach(cell.Columns, column => products[row, column] += cell.Totals[0]);
            }
        }

        var beta = products.Cholesky().Solve(sums);
        var variance =
            Math.Max(0, cells.Sum(cell => cell.Totals[2]) - beta.DotProduct(sums)) / Math.Max(1, cells.Sum(cell => cell.Totals[0]) - columns);
        return new([[.. beta]], [StandardErrors(products, variance)], Math.Sqrt(variance));
    }

    /// <summary>Turns linear predictors into probabilities, in place.</summary>
    public static void Softmax(Span<double> values)
    {
        var total = 0.0;
        foreach (ref var value in values)
        {
            total += value = value == 0 ? 1 : Math.Exp(value);
        }

        foreach (ref var value in values)
        {
            value /= total;
        }
    }

    private static void Accumulate(IReadOnlyList<RegressionCell> cells, int columns, double[] beta, double[] score, double[] information)
    {
        var chances = new double[cells[0].Totals.Length];
        foreach (var cell in cells)
        {
            chances[0] = 0;
            for (var equation = 0; equation + 1 < chances.Length; equation++)
            {
                chances[equation + 1] = cell.Offsets?[equation] ?? 0;
                foreach (var column in cell.Columns)
                {
                    chances[equation + 1] += beta[(equation * columns) + column];
                }
            }

            Softmax(chances);
            var weight = cell.Totals.Sum();
            for (var outcome = 1; outcome < chances.Length; outcome++)
            {
                foreach (var column in cell.Columns)
                {
                    var row = ((outcome - 1) * columns) + column;
                    score[row] += cell.Totals[outcome] - (weight * chances[outcome]);
                    for (var other = 1; other < chances.Length; other++)
                    {
                        var covariance = weight * chances[outcome] * ((other == outcome ? 1 : 0) - chances[other]);
                        foreach (var otherColumn in cell.Columns)
                        {
                            information[(row * beta.Length) + ((other - 1) * columns) + otherColumn] += covariance;
                        }
                    }
                }
            }
        }
    }

    private static double[] StandardErrors(Matrix<double> information, double variance) =>
        [.. information.Cholesky().Solve(Matrix<double>.Build.DenseIdentity(information.RowCount)).Diagonal().Select(entry =>
            Math.Sqrt(variance * entry))];
}
