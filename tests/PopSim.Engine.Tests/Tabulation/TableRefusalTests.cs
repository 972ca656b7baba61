namespace PopSim.Engine.Tests;

public sealed class TableRefusalTests
{
    [TestCase("t: {by: [sied]}", "tables.t.by: people have no column 'sied'. Did you mean 'side'?")]
    [TestCase("t: {by: [age], bands: {age: [0-5, 5-9]}}", "tables.t.bands.age: the bands 0-5 and 5-9 overlap")]
    [TestCase("t: {by: [age], bands: {age: [0-4, 6+]}}", "leave a gap")]
    [TestCase("t: {by: [age], bands: {age: [9-0]}}", "'9-0' is not a band")]
    [TestCase("t: {by: [age], bands: {age: 0-85 by 5}}", "equal bands")]
    [TestCase("t: {by: [age], bands: {age: 0-999999999999 by 1}}", "at most 5000")]
    [TestCase("t: {by: [age, income], bands: {age: 0-99 by 1, income: 0-999 by 1}}", "100,000 cells a year, but the limit is 50,000")]
    [TestCase("t: {by: [income]}", "needs bands")]
    [TestCase("t: {by: [side], bands: {side: [0]}}", "takes no bands")]
    [TestCase("t: {bands: {age: [0]}}", "is not in 'by'")]
    [TestCase("t: {by: [side, side]}", "two columns")]
    [TestCase("t: {where: {side: Nort}}", "Did you mean 'North'?")]
    [TestCase("t: {where: {side: []}}", "empty")]
    [TestCase("t: {on: 02-29}", "tables.t.on")]
    [TestCase("t: {rows: firms}", "the model has no 'firms'")]
    [TestCase("t: {measures: {d: {type: events, of: deaths}}}", "Did you mean 'death'?")]
    [TestCase("t: {measures: {d: {of: death}}}", "type: events")]
    [TestCase("t: {measures: {d: {type: mean, of: side}}}", "category")]
    [TestCase("t: {measures: {r: {type: ratio, of: r, per: r}}}", "listed before this one")]
    [TestCase("t: {by: age, measures: {e: {type: life_expectancy, of: death}}}", "cannot be by age")]
    [TestCase("../t: {}", "file's name")]
    [TestCase("t: {}, T: {}", "letter case")]
    [TestCase("rates: {}", "Choose another")]
    public void A_bad_table_is_refused_before_the_run(string table, string message) =>
        Assert.That(Assert.Throws<InputException>(() => Town.Create($"tables: {{{table}}}"))!.Message, Does.Contain(message));

    [Test]
    public void An_optional_table_forgives_only_missing_names()
    {
        Assert.That(Town.Run("tables: {t: {by: religion, optional: true}}", years: 0).Find("t"), Is.Null);
        Assert.Throws<InputException>(() => Town.Create("tables: {t: {by: income, optional: true}}"));
    }

    [Test]
    public void Mutated_bands_are_refused_or_sort_each_value_into_its_own_band()
    {
        const string Alphabet = "0123456789-+<._ bye";
        var (draws, accepted) = (new Draws(8), 0);
        var variable = new Variable(new(Town.People, "x", TraitKind.WholeNumber, (row, _) => row));
        for (var i = 0; i < 3000; i++)
        {
            var text = "<0,0,1-4,5-84 by 5,85..90.5,90.5+";
            for (var edits = draws.Below(3); edits > 0; edits--)
            {
                var at = draws.Below(text.Length);
                text = text.Remove(at, draws.Below(2)).Insert(at, draws.Chance(0.7) ? $"{Alphabet[draws.Below(Alphabet.Length)]}" : "");
            }

            try
            {
                var (classifier, value) = (Classifier.Dimension(variable, text.Split(',')), draws.Below(140) - 20);
                var expected = classifier.Bands.ToList().FindIndex(band => band.Low <= value && value < band.High);
                Assert.That(Math.Max(-1, classifier.Of(value, default)), Is.EqualTo(expected), text);
                accepted++;
            }
            catch (InputException)
            {
            }
        }

        Assert.That(accepted, Is.InRange(1000, 2500));
    }
}
