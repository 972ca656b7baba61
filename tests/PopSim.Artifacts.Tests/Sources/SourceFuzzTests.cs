using PopSim.Engine;

namespace PopSim.Artifacts.Tests;

internal sealed class SourceFuzzTests
{
    private static readonly Dictionary<string, (string Sample, Action<string> Read)> Readers = new()
    {
        ["HMD life table"] = (SourceSamples.HmdLifeTable, path => DeathRateFiles.Read([path])[1].In(2019, null)),
        ["HMD rates"] = (SourceSamples.HmdRates, path => DeathRateFiles.Read([path])[1].In(2019, null)),
        ["CBO"] = (SourceSamples.CboMortality, path => DeathRateFiles.Read([path])[1].In(2020, null)),
        ["HFD"] = (SourceSamples.HfdRates, path => Graduation.Fertility(BirthRateFiles.Read([path]).In(2019, 0))),
        ["HFD by parity"] = (SourceSamples.HfdParities, path => BirthRateFiles.ReadParities(path)),
        ["surnames"] = (SourceSamples.SurnamePercents, path => SourceSamples.Run(new() { ["census_surnames"] = [path] }, NameSteps.LastNames)),
        ["baby names"] = (SourceSamples.StateBabyNames, path => SourceSamples.Run(new() { ["baby_names"] = [path] }, NameSteps.FirstNames)),
        ["crosswalk"] = (SourceSamples.Crosswalk, path => PumaCrosswalk.Read(path)),
    };

    private static IEnumerable<string> Kinds => Readers.Keys;

    [TestCaseSource(nameof(Kinds))]
    public void A_mutated_file_is_read_or_refused(string kind)
    {
        using var folder = new TempFolder();
        var (sample, read) = Readers[kind];
        string[] insertions = ["", "-", "9999999999", "1e308", ",", " ", "\n", "\"", "NA", "(S)", "+", ".", "0"];
        var refused = 0;
        for (var seed = 0UL; seed < 200; seed++)
        {
            var draws = new Draws(seed);
            var at = draws.Below(sample.Length - 3);
            try
            {
                read(folder.Write("table.txt", sample.Remove(at, draws.Below(4)).Insert(at, insertions[draws.Below(insertions.Length)])));
            }
            catch (InputException)
            {
                refused++;
            }
        }

        Assert.That(refused, Is.InRange(1, 199));
    }
}
