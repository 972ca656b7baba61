using System.Text.Json;

namespace PopSim.Tests;

internal sealed class ArtifactCommandTests
{
    [Test]
    public void Show_prints_each_source_with_its_licence_and_each_table_with_its_range()
    {
        var result = Cli.Run("artifact", "show");

        Assert.That(result.ExitCode, Is.Zero);
        Assert.That(result.Out, Does.Match("national_pums +102 +Public domain +American Community Survey 2024"));
        Assert.That(result.Out, Does.Match(@"donor_people .* age 0\.\.99, sex \(2\)"));
    }

    [Test]
    public void A_table_replaces_an_estimate_and_the_rest_is_marked_as_inherited()
    {
        using var folder = new TempFolder();
        var rates = folder.Write("my rates.csv", "age,rate\n0,0.001\n65+,0.05\n");

        var build = Cli.Run("artifact", "build", "--table", $"mortality={rates}", "-o", folder["out"]);
        using var shown = JsonDocument.Parse(Cli.Run("artifact", "show", folder["out"], "--json").Out);

        Assert.That(build.Error, Does.Contain("my rates.csv gives 'mortality' by age"));
        Assert.That(
            shown.RootElement.GetProperty("tables").EnumerateArray().Where(table => !table.GetProperty("inherited").GetBoolean())
                .Select(table => table.GetProperty("name").GetString()),
            Is.EqualTo(new[] { "mortality" }));
    }

    [TestCase("nothing to build from")]
    [TestCase("there is no such file", "--pums", "absent.zip")]
    [TestCase("there is no such recipe", "absent.yaml")]
    public void Bad_arguments_exit_2_and_write_nothing(string message, params string[] arguments)
    {
        using var folder = new TempFolder();

        var result = Cli.Run(["artifact", "build", .. arguments, "-o", folder["out"]]);

        Assert.That((result.ExitCode, Directory.GetFileSystemEntries(folder.Root).Length), Is.EqualTo((2, 0)));
        Assert.That(result.Error, Does.Contain(message));
    }
}
