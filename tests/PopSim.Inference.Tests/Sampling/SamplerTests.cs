using MathNet.Numerics.Statistics;
using PopSim.Testing;

namespace PopSim.Inference.Tests;

public class SamplerTests
{
    // Rubin's (1981) coaching effects and their standard errors.
    private static readonly double[] Effects = [28, 8, -3, 7, -1, 1, 18, 12];
    private static readonly double[] Errors = [15, 10, 16, 11, 9, 11, 10, 18];

    [Test]
    public void Recovers_a_correlated_normal_with_unequal_scales()
    {
        const double Correlation = 0.95, Wide = 30, Narrow = 0.1;
        var density = new Density(2, (point, gradient) =>
        {
            var (x, y, k) = ((point[0] - 5) / Wide, (point[1] + 1) / Narrow, 1 / (1 - (Correlation * Correlation)));
            (gradient[0], gradient[1]) = (-k * (x - (Correlation * y)) / Wide, -k * (y - (Correlation * x)) / Narrow);
            return -k * ((x * x) - (2 * Correlation * x * y) + (y * y)) / 2;
        });

        var chains = Sample(density, new(1000, 4000));

        AssertMean(chains, point => point[0], 5);
        AssertMean(chains, point => point[1], -1);
        AssertMean(chains, point => Math.Pow(point[0] - 5, 2), Wide * Wide);
        AssertMean(chains, point => Math.Pow(point[1] + 1, 2), Narrow * Narrow);
        AssertMean(chains, point => (point[0] - 5) * (point[1] + 1), Correlation * Wide * Narrow);
        var transitions = chains.SelectMany(chain => chain.Transitions).ToList();
        Assert.That(transitions.Count(transition => transition.Diverged), Is.Zero);
        Assert.That(transitions.Average(transition => transition.Acceptance), Is.InRange(0.75, 0.97));
        Assert.That(transitions.Average(transition => transition.Leapfrogs), Is.LessThan(25), "without a learnt mass matrix it takes hundreds");
    }

    [Test]
    public void Recovers_the_eight_schools_posterior()
    {
        // mu ~ N(0, 5), tau ~ half-Cauchy(0, 5), effect = mu + tau z. The coordinates are mu, log tau and the eight z.
        var density = new Density(10, (point, gradient) =>
        {
            var (mu, tau) = (point[0], Math.Exp(point[1]));
            var logDensity = (-mu * mu / 50) + point[1] - Math.Log(25 + (tau * tau));
            (gradient[0], gradient[1]) = (-mu / 25, 1 - (2 * tau * tau / (25 + (tau * tau))));
            for (var i = 0; i < 8; i++)
            {
                var z = point[i + 2];
                var pull = (Effects[i] - mu - (tau * z)) / (Errors[i] * Errors[i]);
                logDensity -= ((z * z) + Math.Pow(pull * Errors[i], 2)) / 2;
                (gradient[0], gradient[1], gradient[i + 2]) = (gradient[0] + pull, gradient[1] + (pull * tau * z), (pull * tau) - z);
            }

            return logDensity;
        });

        var chains = Sample(density, new(1000, 4000, TargetAcceptance: 0.95));

        var exact = ExactSchools(logTau => logTau - Math.Log(25 + Math.Exp(2 * logTau)));
        AssertMean(chains, point => point[0], exact.Mu);
        AssertMean(chains, point => Math.Exp(point[1]), exact.Tau);
        AssertMean(chains, point => point[0] + (Math.Exp(point[1]) * point[2]), exact.FirstSchool);
    }

    [Test]
    public void The_coordinates_of_a_laplace_fit_remove_the_funnel_and_keep_the_posterior()
    {
        var (space, schools, density) = CentredSchools();
        var fit = LaplaceFit.Find(density, space, [.. space.PriorMeans], default);
        var easier = new Reparameterised(density, [new Whitening(fit.Centre, fit.Root), new PartialCentring(schools, fit)]);

        var chains = Sample(easier, new(500, 3000, TargetAcceptance: 0.95));

        var exact = ExactSchools(logTau => -Math.Pow(logTau - Math.Log(2), 2) / 2);
        AssertMean(chains, point => easier.Original(point)[0], exact.Mu);
        AssertMean(chains, point => Math.Exp(easier.Original(point)[schools.LogScale]), exact.Tau);
        Assert.That(chains.SelectMany(chain => chain.Transitions).Count(transition => transition.Diverged), Is.LessThan(10));
    }

    [Test]
    public void A_funnel_is_reported_as_divergences()
    {
        var chains = Sample(CentredSchools().Density, new(500, 3000, TargetAcceptance: 0.6));

        Assert.That(chains.SelectMany(chain => chain.Transitions).Count(transition => transition.Diverged), Is.GreaterThan(30));
    }

    [TestCase(0.0)]
    [TestCase(0.8)]
    [TestCase(-0.3)]
    public void Effective_sample_size_matches_an_autoregression(double correlation)
    {
        var chains = Noise(20_000);
        foreach (var chain in chains)
        {
            for (var i = 1; i < chain.Length; i++)
            {
                chain[i] += correlation * chain[i - 1];
            }
        }

        var (rHat, size) = Convergence.Of(chains);

        Assert.That(size, Is.EqualTo(60_000 * (1 - correlation) / (1 + correlation)).Within(12).Percent);
        Assert.That(rHat, Is.EqualTo(1).Within(0.005));
    }

    [Test]
    public void R_hat_sees_a_shifted_a_wider_a_drifting_and_a_stuck_chain()
    {
        Func<double, int, double>[] faults = [(x, _) => x + 1, (x, _) => x * 4, (x, i) => x + ((i - 500) / 250.0), (_, _) => 0];

        var rHats = faults.Select(fault => Convergence.Of([.. Noise(1000)[..2], [.. Noise(1000)[2].Select(fault)]]).RHat);

        Assert.That(rHats, Has.All.GreaterThan(1.05));
    }

    private static double[][] Noise(int length) => [.. Enumerable.Range(1, 3).Select(key => Density.RandomPoint(length, 1, (ulong)key))];

    private static Chain[] Sample(IDensity density, ChainPlan plan) => [.. Enumerable.Range(1, 3).Select(key => Chain.Run(density, plan, (ulong)key))];

    private static void AssertMean(Chain[] chains, Func<double[], double> quantity, double expected)
    {
        var draws = chains.Select(chain => chain.Positions.Select(quantity).ToArray()).ToArray();
        var (rHat, size) = Convergence.Of(draws);
        var (mean, deviation) = draws.SelectMany(chain => chain).MeanStandardDeviation();
        TestContext.Out.WriteLine($"{mean:G4} against {expected:G4}, standard error {deviation / Math.Sqrt(size):G2}");
        Assert.That(mean, Statistically.Near(expected, deviation / Math.Sqrt(size)));
        Assert.That(rHat, Is.LessThan(1.01));
        Assert.That(size, Is.GreaterThan(1000));
    }

    private static (ParameterSpace Space, Hierarchy Schools, IDensity Density) CentredSchools()
    {
        var space = new ParameterSpace();
        var (mu, schools) = (space.Normal(0, 5), space.Hierarchical(8, 2, 1));
        return (space, schools, new Density(space.Count, (point, gradient) =>
        {
            var logDensity = space.LogPrior(point, gradient);
            for (var i = 0; i < 8; i++)
            {
                var pull = (Effects[i] - point[mu] - point[schools.Members.Start + i]) / (Errors[i] * Errors[i]);
                logDensity -= Math.Pow(pull * Errors[i], 2) / 2;
                gradient[mu] += pull;
                gradient[schools.Members.Start + i] += pull;
            }

            return logDensity;
        }));
    }

    /// <summary>Given tau the model is normal, so posterior means need only a quadrature over log tau.</summary>
    private static (double Mu, double Tau, double FirstSchool) ExactSchools(Func<double, double> logPriorOfLogTau)
    {
        var (total, meanMu, meanTau, meanFirst) = (0.0, 0.0, 0.0, 0.0);
        for (var logTau = -12.0; logTau < 8; logTau += 0.01)
        {
            var tau = Math.Exp(logTau);
            var precisions = Errors.Select(error => 1 / ((error * error) + (tau * tau))).ToArray();
            var precision = precisions.Sum() + (1 / 25.0);
            var mu = precisions.Zip(Effects, (p, y) => p * y).Sum() / precision;
            var logEvidence = (precisions.Zip(Effects, (p, y) => Math.Log(p) - (p * y * y)).Sum() + (precision * mu * mu) - Math.Log(precision)) / 2;
            var weight = Math.Exp(logEvidence + logPriorOfLogTau(logTau));
            (total, meanMu, meanTau) = (total + weight, meanMu + (weight * mu), meanTau + (weight * tau));
            meanFirst += weight * (mu + (tau * tau * precisions[0] * (Effects[0] - mu)));
        }

        return (meanMu / total, meanTau / total, meanFirst / total);
    }
}
