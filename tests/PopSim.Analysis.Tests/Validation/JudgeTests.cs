using PopSim.Engine;

namespace PopSim.Analysis.Tests;

public sealed class JudgeTests
{
    private static readonly Check Blank = new("group", "name", "source", fitted: false);

    [TestCase(10.5, 0.1, Verdict.Pass)]
    [TestCase(10.5, 0.8, Verdict.TooFewPeople)]
    [TestCase(11.2, 0.1, Verdict.TooFewPeople)]
    [TestCase(11.4, 0.1, Verdict.Fail)]
    [TestCase(5.0, 0.8, Verdict.Fail)]
    [TestCase(0.0, 0.0, Verdict.TooFewPeople)]
    [TestCase(double.NaN, 0.1, Verdict.TooFewPeople)]
    public void Chance_never_widens_an_outside_range(double value, double error, Verdict expected) =>
        Assert.That(Blank.Within(new Estimate(value, [error]), target: 10, tolerance: 1).Verdict, Is.EqualTo(expected));

    [TestCase(1.04, 1000, Verdict.Pass)]
    [TestCase(1.06, 1000, Verdict.Fail)]
    [TestCase(1.06, 50, Verdict.TooFewPeople)]
    public void An_input_is_matched_within_its_allowance_and_four_errors(double value, double trials, Verdict expected) =>
        Assert.That(Blank.Matches(new Estimate(value, [0.01]), target: 1, allowance: 0.01, trials).Verdict, Is.EqualTo(expected));

    [Test]
    public void A_distribution_is_judged_by_its_worst_class()
    {
        ProfileCell[] cells = [new("near", 0, new(0.51, [0.01]), 0.5, 1e4), new("far", 1, new(0.2, [0.01]), 0.3, 1e4)];
        var check = Blank.Matches(new Profile("name", "axis", "source", cells), _ => 0);

        Assert.That((check.Verdict, check.Value, check.Target), Is.EqualTo((Verdict.Fail, 0.2, 0.3)));
        Assert.That(check.Note, Does.Contain("far"));
    }
}
