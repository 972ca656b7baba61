using PopSim.Engine;

namespace PopSim.Artifacts.Tests;

internal sealed class BusinessTests
{
    [Test]
    public void A_rare_word_is_never_stored()
    {
        using var folder = new TempFolder();
        var path = folder.Write("names.csv", "name\n" + string.Concat("ABCDEFGHIJKL".Select(letter => $"\"Owner{letter} Plumbing, L.L.C.\"\n")));
        var words = SourceSamples.Run(new() { ["business_names"] = [path] }, BusinessSteps.Words).Table("business_words").Strings("next");
        Assert.That(words, Is.EquivalentTo(new[] { BusinessNames.AnySurname, "Plumbing", "LLC", BusinessNames.Edge }));
    }

    [Test]
    public void Generated_names_seldom_repeat()
    {
        var (generator, draws) = (BusinessNames.Of(Artifact.Bundled), new Draws(1));
        var names = Enumerable.Range(0, 20_000).Select(_ => generator.Generate(ref draws)).ToHashSet();
        Assert.That(names, Has.Count.GreaterThan(19_000).And.None.Contains("<"));
    }

    [Test]
    public void Size_bands_hold_every_job_once() =>
        Assert.That(Artifact.Bundled.Table("employer_sizes").Doubles("jobs").Sum(), Is.EqualTo(135_748_407).Within(0.2).Percent);
}
