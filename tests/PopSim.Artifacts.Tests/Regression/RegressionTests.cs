using PopSim.Engine;

namespace PopSim.Artifacts.Tests;

/// <summary>Each routine must recover the coefficients that its data were simulated from.</summary>
internal sealed class RegressionTests
{
    private const int Size = 60_000;
    private static readonly Factor AgeGroup = Factors.Age(20, 40, 60);

    // The columns are the intercept, female, 40 to 59, and 60 or more.
    private static readonly double[][] Truth = [[-0.5, 0.8, 0.3, -1.2], [0.2, -0.4, 0.6, 0.1], [-1, 0, -0.5, 0.9], [0.1, 0.3, 0.2, -0.3]];

    [Test]
    public void A_logit_recovers_its_coefficients()
    {
        var survey = Simulate((person, ref draws) => new(person with { InLaborForce = draws.Chance(1 / (1 + Math.Exp(-Predictor(0, person)))) }, 1));
        AssertRecovered(new(new("test", Factors.InLaborForce, Factors.Sex, AgeGroup), survey), Truth[..1]);
    }

    [Test]
    public void A_multinomial_logit_recovers_its_coefficients()
    {
        var survey = Simulate((person, ref draws) =>
            new(person with { Education = (EducationLevel)draws.Pick([1, .. Enumerable.Range(0, 4).Select(n => Math.Exp(Predictor(n, person)))]) }, 1));
        AssertRecovered(new(new("test", Factors.Education, Factors.Sex, AgeGroup), survey), Truth);
    }

    [Test]
    public void A_log_linear_model_recovers_its_coefficients_and_spread()
    {
        var survey = Simulate((person, ref draws) => new(person, 1, (float)(Predictor(0, person) + (0.2 * draws.Normal()))));
        var estimate = new ModelEstimate(new("test", null, Factors.Sex, AgeGroup), survey);
        AssertRecovered(estimate, Truth[..1]);
        Assert.That(estimate.Model.ResidualDeviation, Statistically.Near(0.2, 0.2 / Math.Sqrt(2 * Size)));
    }

    [Test]
    public void A_two_by_two_table_gives_its_odds_ratio_and_the_textbook_standard_error()
    {
        var fit = Regression.Logit("test", [new([0], [4000, 1000]), new([0, 1], [2000, 3000])], columns: 2);
        Assert.That(
            new[] { fit.Coefficients[0][1], fit.StandardErrors[0][1] },
            Is.EqualTo(new[] { Math.Log(6), Math.Sqrt((1 / 4000.0) + (1 / 1000.0) + (1 / 2000.0) + (1 / 3000.0)) }).Within(0.1).Percent);
    }

    [Test]
    public void A_refit_holds_the_detail_terms_and_matches_the_new_totals()
    {
        var form = new ModelForm("test", Factors.InLaborForce, Factors.Sex) { DetailTerms = [AgeGroup] };
        var estimate =
            new ModelEstimate(form, Simulate((person, ref draws) => new(person with { InLaborForce = draws.Chance(person.Age < 60 ? 0.8 : 0.2) }, 1)));
        var held = estimate.Model.Coefficients(0, term: 2, level: 2)[0];
        var national = Simulate((person, ref draws) => new(person with { InLaborForce = draws.Chance(0.3) }, 1));
        estimate.Refit(national);
        using (Assert.EnterMultipleScope())
        {
            Assert.That(estimate.Model.Coefficients(0, term: 2, level: 2)[0], Is.EqualTo(held).And.LessThan(-2));
            Assert.That(national.People.Sum(p =>
                estimate.Model.Chance(p.Profile)), Is.EqualTo(national.People.Count(p => p.Profile.InLaborForce == true)).Within(1));
        }
    }

    [Test]
    public void A_regression_that_does_not_converge_is_named() => Assert.That(
        () => Regression.Logit("The model 'test'", [new([0], [1, 1e9])], columns: 1, mostIterations: 3),
        Throws.TypeOf<InputException>().With.Message.StartsWith("The model 'test': the regression did not converge"));

    [Test]
    public void A_stratum_with_no_data_is_named() => Assert.That(
        () => new ModelEstimate(new("test", Factors.Sex) { Strata = Factors.Nativity }, Simulate((person, ref _) => new(person, 1))),
        Throws.TypeOf<InputException>().With.Message.StartsWith("The model 'test' (foreign-born) has no data"));

    [Test]
    public void A_level_with_no_data_is_named()
    {
        var notes = new List<string>();
        Tables(new(new("test", Factors.Sex, Factors.Nativity), Simulate((person, ref _) => new(person, 1))), notes.Add);
        Assert.That(notes, Has.One.Contains("no records for nativity foreign-born"));
    }

    [Test]
    public void A_survival_curve_recovers_a_constant_rate()
    {
        var people =
            Enumerable.Range(0, 40).SelectMany(time => new[] { (time, true, Math.Exp(-0.05 * time)), (time, false, 1 - Math.Exp(-0.05 * time)) });
        Assert.That(SurvivalCurves.Rates([0, 10, 20, 30, 40], people, "test"), Is.EqualTo(
            new[] { (0, 5, 0), (5, 15, 0.05), (15, 25, 0.05), (25, 35, 0.05), (35, 125, 0) }));
    }

    [Test]
    public void A_transfer_matrix_pools_a_thin_row_and_names_an_empty_one()
    {
        List<Transfer> transfers =
            [.. Enumerable.Range(0, 100).SelectMany(n => new Transfer[] { new(true, 0, n < 25 ? 1 : 0, 2), new(n < 50, 1, n < 50 ? 0 : 1, 1) })];
        var notes = new List<string>();
        using (Assert.EnterMultipleScope())
        {
            Assert.That(TransferMatrices.Estimate<Sex>("test", transfers, notes.Add).ToTable().Doubles(
                "share"), Is.EqualTo(new[] { 0.75, 0.25, 0.75, 0.25, 0, 1, 1, 0 }));
            Assert.That(notes, Has.One.Contains("0 records for foreign-born mothers who are Male"));
            Assert.That(() => TransferMatrices.Estimate<Language>(
                "test", transfers, notes.Add), Throws.TypeOf<InputException>().With.Message.Contains("who are Other"));
        }
    }

    private static double Predictor(int equation, Profile person) =>
        Truth[equation][0] + (Truth[equation][1] * (int)person.Sex) + (person.Age >= 60
            ? Truth[equation][3]
            : person.Age >= 40 ? Truth[equation][2] : 0);

    private static Survey Simulate(Respond respond)
    {
        var draws = new Draws(7);
        return new("test", 2020, [.. Enumerable.Range(0, Size).Select(_ =>
            respond(new((byte)(20 + draws.Below(60)), (Sex)draws.Below(2), default, true, default), ref draws))]);
    }

    private static ArtifactTable[] Tables(ModelEstimate estimate, Action<string> note)
    {
        var (models, coefficients) = ModelEstimate.EmptyTables();
        estimate.AddTo(models, coefficients, note);
        return [models.ToTable(), coefficients.ToTable()];
    }

    /// <summary>Goes through the artifact's tables, so that storing and reading the model are checked too.</summary>
    private static void AssertRecovered(ModelEstimate estimate, double[][] truth)
    {
        var tables = Tables(estimate, Assert.Fail);
        var stored = FittedModels.Of(Artifact.InMemory(null, tables))[estimate.Model.Form];
        (int Term, int Level)[] columns = [(0, 0), (1, 1), (2, 1), (2, 2)];
        foreach (var (row, error) in tables[1].Doubles("standard_error").Index())
        {
            var (column, equation) = Math.DivRem(row, truth.Length);
            Assert.That(error, Is.LessThan(0.05));
            Assert.That(
                stored.Coefficients(0, columns[column].Term, columns[column].Level)[equation], Statistically.Near(truth[equation][column], error));
        }
    }

    private delegate Respondent Respond(Profile person, ref Draws draws);
}
