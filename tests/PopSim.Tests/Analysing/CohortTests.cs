using PopSim.Analysis;
using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Tests;

public sealed class CohortTests
{
    private static readonly Spec TwoGenerations = Spec.Load("virtualpop").With("cohort.generations", 2).With("time.end", "2150-01-01");

    [TestCase("period2021")]
    [TestCase("cohort1964")]
    public void A_cohort_passes_the_four_tests(string rates)
    {
        using var folder = new TempFolder();
        var result = Run.Simulate(TwoGenerations.With("cohort.rates", rates).With("population.population_size", 20_000), folder["run"]).Validate();

        string[] tests = ["Ages at death, males", "Ages at death, females", "Mothers by number of children",
            "Children ever born by age, against the rates", "Age at mother's death"];
        Assert.That(tests.Select(name => result.Checks.Single(check => check.Name == name).Verdict), Is.All.EqualTo(Verdict.Pass));
        Assert.That(result.Checks.Where(check => check.Verdict == Verdict.Fail).Select(check => check.Name), Is.Empty);
        Assert.That(
            result.Checks.Where(check => check.Group == "Household structure").Select(check => check.Verdict), Is.All.EqualTo(Verdict.NotApplicable));
    }

    [Test]
    public void The_tests_fail_when_something_bends_the_rates()
    {
        using var folder = new TempFolder();
        var result = Run.Simulate(TwoGenerations.With("population.population_size", 20_000).WithComponent(() => new Bend()), folder["run"]).Validate();

        Assert.That(
            result.Checks.Where(check => check.Verdict == Verdict.Fail).Select(check => check.Name),
            Is.SupersetOf(
                ["Ages at death, males", "Mothers by number of children", "Children ever born by age, against the rates", "Age at mother's death"]));
    }

    [Test]
    public void Theory_gives_the_closed_forms_of_constant_rates()
    {
        var fertility = new LookupTable("f", [Axis.Bands("age", [0, 20, 40], [20, 40, 125])], [0, 0.1, 0]);
        var theory = new CohortTheory(LookupTable.Constant("m", 0.2), fertility, 0.5);

        Assert.That(theory.LifeExpectancy(Sex.Male), Is.EqualTo(5).Within(0.001));
        Assert.That(theory.TotalFertility, Is.EqualTo(2).Within(0.001));
        Assert.That(theory.ShareWith(2, 56, 57), Is.EqualTo(2 * Math.Exp(-2)).Within(0.0001));
        Assert.That(theory.AgesAtMothersDeath() is var ages ? ages[1] / ages[0] : 0, Is.EqualTo(Math.Exp(-0.4)).Within(0.0001));
    }

    [Test]
    [Category("Slow")]
    public void A_million_give_the_published_figures_of_2021()
    {
        var spec = TwoGenerations.With("cohort.generations", 1).With("population.population_size", 1_000_000);
        var (lives, immortal) =
            (Tabulated.From(spec)["cohort_lives"], Tabulated.From(spec.With("cohort.mortality", false).With("time.end", "2080-01-01")));
        var parity = immortal["cohort_parity"];
        Estimate[] figures =
        [
            lives.Estimate("life_expectancy", ("sex", "Male")),
            lives.Estimate("life_expectancy", ("sex", "Female")),
            immortal["cohort_fertility"].Estimate("total_fertility"),
            parity.Estimate("years", ("age", "56"), ("parity", "0")) / parity.Estimate("years", ("age", "56")),
        ];

        TestContext.Out.WriteLine(string.Join<Estimate>("; ", figures));
        foreach (var (figure, (published, tolerance)) in figures.Zip([(73.62, 0.1), (79.37, 0.1), (1.662, 0.01), (0.229, 0.003)]))
        {
            Assert.That(figure.Value, Is.EqualTo(published).Within(tolerance));
        }
    }

    private sealed class Bend : Component
    {
        protected override void Setup(ModelBuilder model)
        {
            model.Modify("mortality", 1.5, (_, _) => 1.5);
            model.Modify("fertility", 1.3, (_, _) => 1.3);
        }
    }
}
