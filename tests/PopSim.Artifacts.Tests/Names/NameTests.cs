using System.IO.Compression;
using PopSim.Engine;

namespace PopSim.Artifacts.Tests;

internal sealed class NameTests
{
    private const int Trials = 40_000;

    [TestCase(SourceSamples.SurnameCounts)]
    [TestCase(SourceSamples.SurnamePercents)]
    public void Both_forms_of_the_surname_file_give_the_same_counts(string text)
    {
        using var folder = new TempFolder();
        var names = NameFiles.ReadCensusNames(folder.Write("names.csv", text));
        Assert.That(names.ToDictionary(name => name.Name, name => name.ByRace), Is.EqualTo(new Dictionary<string, double[]>
        {
            ["Null"] = [900, 50, 0, 0, 0, 50, 0],
            ["Rios"] = [100, 0, 0, 0, 0, 0, 900],
        }));
    }

    [Test]
    public void A_national_file_takes_its_year_from_the_entry_and_not_from_the_zip()
    {
        using var folder = new TempFolder();
        folder.Write("names/yob1990.txt", "Ann,F,7\n");
        folder.Write("names/NationalReadMe.txt", "National data on names.");
        ZipFile.CreateFromDirectory(folder["names"], folder["names_yob1880_2024.zip"]);
        Assert.That(NameFiles.ReadBabyNames(folder["names_yob1880_2024.zip"]), Is.EqualTo(new[] { ("Ann", Sex.Female, 1990, 7.0) }));
    }

    [TestCase(1900, 0.1)]
    [TestCase(1954, 0.1)]
    [TestCase(2060, 1.0)]
    public void A_state_file_gives_names_by_birth_year(int year, double shareOfEmmas)
    {
        using var folder = new TempFolder();
        var context = SourceSamples.Run(new() { ["baby_names"] = [folder.Write("WY.TXT", SourceSamples.StateBabyNames)] }, NameSteps.FirstNames);
        var names = FirstNames(NameSampler.Of(Artifact.InMemory(null, context.TakeAdded())), Sex.Female, Race.Asian, bornInUs: false, year);
        Assert.That(names.Count(name => name == "Emma") / (double)Trials, Statistically.Share(shareOfEmmas, Trials));
    }

    [TestCase(Sex.Female, Race.White, true, 1952, "Linda")]
    [TestCase(Sex.Female, Race.White, true, 1977, "Jennifer")]
    [TestCase(Sex.Male, Race.White, true, 1972, "Michael")]
    [TestCase(Sex.Male, Race.Latino, false, 1970, "Jose")]
    [TestCase(Sex.Female, Race.Latino, false, 1970, "Maria")]
    public void The_commonest_first_name_fits_the_person(Sex sex, Race race, bool bornInUs, int year, string expected) =>
        Assert.That(FirstNames(NameSampler.Of(Artifact.Bundled), sex, race, bornInUs, year).CountBy(name =>
            name).MaxBy(name => name.Value).Key, Is.EqualTo(expected));

    [TestCase(Race.White, "Smith")]
    [TestCase(Race.Black, "Williams")]
    [TestCase(Race.Asian, "Nguyen")]
    [TestCase(Race.Latino, "Garcia")]
    public void The_commonest_surname_fits_the_race_and_the_tail_is_long(Race race, string expected)
    {
        var (sampler, draws) = (NameSampler.Of(Artifact.Bundled), new Draws(1));
        var counts = Enumerable.Range(0, 5 * Trials).Select(_ => sampler.LastNames[sampler.Last(race, ref draws)]).CountBy(name => name).ToList();
        using (Assert.EnterMultipleScope())
        {
            Assert.That(counts.MaxBy(name => name.Value).Key, Is.EqualTo(expected));
            Assert.That(counts, Has.Count.GreaterThan(15_000));
        }
    }

    private static List<string> FirstNames(NameSampler sampler, Sex sex, Race race, bool bornInUs, int year)
    {
        var draws = new Draws(1);
        return [.. Enumerable.Range(0, Trials).Select(_ => sampler.FirstNames[sampler.First(sex, race, bornInUs, year, ref draws)])];
    }
}
