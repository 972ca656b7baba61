using PopSim.Artifacts;

namespace PopSim.Tests;

/// <summary>The run in July 2024 against the surveys that its models were fitted to. This is calibration, not validation.</summary>
internal sealed class ProjectionLevelTests
{
    private const double Points = 0.02;
    private ProjectionRun run = null!;

    [OneTimeSetUp]
    public void Simulate() => run = new ProjectionRun(100_000).Until(2024);

    [Test]
    public void Degrees_match_pums() =>
        Check(run.Share(run.Aged(25, 54), "education", level => level >= (int)EducationLevel.Bachelor), PumsShares.Bachelor, Points);

    [Test]
    public void Speaking_only_English_matches_pums() =>
        Check(run.Share(run.OutsideCaliforniaAndTexas(run.Aged(5, 125)), "home_language", language => language == 0), PumsShares.OnlyEnglish, Points);

    [Test]
    public void Proficiency_matches_pums() =>
        Check(run.Share(run.OutsideCaliforniaAndTexas(run.Aged(5, 125)), "english_proficient", flag =>
            flag == 0), PumsShares.NotProficient, Points / 2);

    [Test]
    public void Participation_matches_pums() =>
        Check(run.Share(run.OutsideCaliforniaAndTexas(run.Aged(25, 54)), "in_labor_force", flag => flag == 1), PumsShares.InLaborForce, Points);

    [Test]
    public void The_foreign_born_match_pums() => Check(run.Share(run.Everyone, "born_in_us", flag => flag == 0), PumsShares.ForeignBorn, Points);

    [TestCase(1, 275)]
    [TestCase(0, 239)]
    public void Literacy_matches_piaac(int bornInUs, double published)
    {
        var nativity = run["born_in_us"];
        Check(run.Aged(25, 64).Where(person => nativity(person) == bornInUs).Average(run["literacy"]), published, 5);
    }

    [Test]
    public void Nearly_all_adults_in_the_labor_force_have_a_job()
    {
        var active = run.Aged(18, 125).Where(person => run["in_labor_force"](person) == 1).ToList();
        Assert.That(run.Share(active, "employed", flag => flag == 0), Statistically.Share(0.046, active.Count));
    }

    [Test]
    public void Every_invariant_holds() =>
        Assert.That(run.Simulation.CheckInvariants().SelectMany(result => result.Violations.Select(text => $"{result.Name}: {text}")), Is.Empty);

    [Test]
    [Category("Slow")]
    public void The_targets_are_those_of_the_national_file()
    {
        var people = new ProjectionPums(SourcePaths.Expand(Path.Combine(TestPaths.RealData("data/pums/2024"), "p_*.parquet")), default).Survey.People;
        double Share(int youngest, int oldest, Func<Profile, bool?> counts)
        {
            var asked = people.Where(person => person.Profile.Age >= youngest && person.Profile.Age <= oldest && counts(person.Profile) is not null);
            return asked.Sum(person => counts(person.Profile) == true ? (double)person.Weight : 0) / asked.Sum(person => (double)person.Weight);
        }

        double[] shares =
        [
            Share(25, 54, p => p.Education >= EducationLevel.Bachelor), Share(5, 125, p => !p.NonEnglish),
            Share(5, 125, p => p.NonEnglish is null ? null : p.Proficient == false), Share(25, 54, p =>
                p.InLaborForce), Share(0, 125, p => !p.BornInUs),
        ];
        double[] targets = [PumsShares.Bachelor, PumsShares.OnlyEnglish, PumsShares.NotProficient, PumsShares.InLaborForce, PumsShares.ForeignBorn];
        Assert.That(shares, Is.EqualTo(targets).Within(0.0005));
    }

    private static void Check(double simulated, double target, double tolerance)
    {
        TestContext.Out.WriteLine($"{TestContext.CurrentContext.Test.Name}: {simulated:G4} against {target:G4}");
        Assert.That(simulated, Is.EqualTo(target).Within(tolerance));
    }

    private static class PumsShares
    {
        public const double Bachelor = 0.4054, OnlyEnglish = 0.8174, NotProficient = 0.0362, InLaborForce = 0.8453, ForeignBorn = 0.1478;
    }
}
