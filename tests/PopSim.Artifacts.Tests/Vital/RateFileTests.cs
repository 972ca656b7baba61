using PopSim.Engine;

namespace PopSim.Artifacts.Tests;

internal sealed class RateFileTests
{
    [TestCase("table.txt", SourceSamples.HmdLifeTable)]
    [TestCase("Mx_1x1.txt", SourceSamples.HmdRates)]
    public void Hmd_age_ranges_are_filled_and_the_last_rate_is_held(string name, string text) =>
        Assert.That(FemaleDeathRates(name, text, 2019)[..7], Is.EqualTo(new[] { 0.01, 0.002, 0.002, 0.002, 0.002, 0.05, 0.05 }));

    [TestCase("cbo.csv", SourceSamples.CboMortality)]
    [TestCase("DeathProbsE_F_Alt2.csv", "Year,0,1\n2019,0.1,0.5\n")]
    [TestCase("ssa.csv", "Life table functions\nFemales\n,,,o\nYear,x,q(x),l(x)\n2019,0,0.1,100000\n")]
    public void Probabilities_become_hazards(string name, string text) =>
        Assert.That(1 - Math.Exp(-FemaleDeathRates(name, text, 2019)[0]), Is.EqualTo(0.1).Within(1e-12));

    [Test]
    public void A_missing_year_lies_between_its_neighbours() =>
        Assert.That(FemaleDeathRates("cbo.csv", SourceSamples.CboMortality, 2020)[0], Is.EqualTo(-(Math.Log(0.9) + Math.Log(0.7)) / 2).Within(1e-12));

    [TestCase("Year,Age,mx\n2019,0,0.1\n", "sex is not given")]
    [TestCase("Year,Age,sex,mx\n2019,0,F,0.1\n2019,2,F,0.1\n", "no rate for age 1")]
    [TestCase("Year,Age,sex,qx\n2019,0,F,5\n", "row 2, column qx: '5' is not a probability")]
    public void A_faulty_table_is_refused(string text, string message) =>
        Assert.That(() => FemaleDeathRates("rates.csv", text, 2019), Throws.TypeOf<InputException>().With.Message.Contains(message));

    [Test]
    public void Five_year_rates_carry_single_ages_forward()
    {
        using var folder = new TempFolder();
        var json = folder.Write("nchs.json", """{"vintage_year": 2020, "tables": {"2020": {"10-14": 1}, "2019": {"10-14": 2}}}""");
        var rates = BirthRateFiles.Read([folder.Write("asfrRR.txt", SourceSamples.HfdRates), json]).In(2020, outsideAges: 0);
        Assert.That(rates[11..16], Is.EqualTo(new[] { 0, 0.0005, 0.05, 0.1, 0 }));
    }

    [Test]
    public void Parity_rates_come_from_the_latest_year()
    {
        using var folder = new TempFolder();
        var parities = BirthRateFiles.ReadParities(folder.Write("mi.txt", SourceSamples.HfdParities));
        Assert.That(parities.Select(rates => rates[20]), Is.EqualTo(new[] { 0.1, 0.2, 0.3, 0.4, 0.5 }));
    }

    [Test]
    public void Graduation_solves_its_normal_equations() =>
        // (I + D'D) z = (0, 7, 0) with D = (1, -2, 1).
        Assert.That(Graduation.Smooth([0, 7, 0], stiffness: 1), Is.EqualTo(new[] { 2.0, 3, 2 }).Within(1e-12));

    private static double[] FemaleDeathRates(string name, string text, int year)
    {
        using var folder = new TempFolder();
        return DeathRateFiles.Read([folder.Write(name, text)])[(int)Sex.Female].In(year, outsideAges: null);
    }
}
