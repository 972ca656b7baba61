using CsCheck;

namespace PopSim.Inference.Tests;

public class NumericsTests
{
    private const string Seed = "0000000000001";

    [Test]
    public void Vector_exp_matches_the_library() =>
        Gen.Double[-600, 600].Sample(x => Math.Abs((Simd.Exp(Simd.Of(x))[3] / Math.Exp(x)) - 1) < 2e-13, seed: Seed, iter: 2000, threads: 1);

    [Test]
    public void Vector_log_matches_the_library() =>
        Gen.Double[-40, 40].Sample(x => Math.Abs(Simd.Log(Simd.Of(Math.Exp(x)))[5] - x) < 1e-13, seed: Seed, iter: 2000, threads: 1);

    [Test]
    public void Splines_sum_to_one_and_are_the_cubic_b_spline_between_even_knots()
    {
        var basis = BSpline.Basis([0, 10, 20, 30, 40, 50, 60], 70);

        Assert.That(Enumerable.Range(0, 70).Select(x => Enumerable.Range(0, basis.Rows).Sum(i => basis[i, x])), Has.All.EqualTo(1).Within(1e-9));
        Assert.That(new[] { basis[4, 20], basis[4, 30], basis[4, 35] }, Is.EqualTo(new[] { 1 / 6.0, 4 / 6.0, 23 / 48.0 }).Within(1e-12));
    }

    [Test]
    public void A_covariance_root_inverts_the_precision()
    {
        // The precision of a random walk from zero, whose covariance is the smaller of the two times.
        const int Size = 21;
        var precision = Matrix.Of(Size, Size, (i, j) => i == j ? (i == Size - 1 ? 1 : 2) : Math.Abs(i - j) == 1 ? -1 : 0);
        var root = CovarianceRoot.OfPrecision(precision, ridge: 0)!;

        Assert.That(root.Covariance(6, 17), Is.EqualTo(7).Within(1e-9));
        Assert.That(root.CovarianceTimes([.. Enumerable.Range(0, Size).Select(i => i == 9 ? 1.0 : 0)]),
            Is.EqualTo(Enumerable.Range(1, Size).Select(time => Math.Min(time, 10.0))).Within(1e-9));
        Assert.That(CovarianceRoot.OfPrecision(precision, ridge: -1), Is.Null);
    }
}
