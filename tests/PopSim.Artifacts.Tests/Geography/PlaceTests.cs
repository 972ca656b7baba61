namespace PopSim.Artifacts.Tests;

internal sealed class PlaceTests
{
    [Test]
    public void The_crosswalk_drops_territories_and_slivers_across_state_lines()
    {
        using var folder = new TempFolder();
        Assert.That(PumaCrosswalk.Read(folder.Write("crosswalk.csv", SourceSamples.Crosswalk)), Is.EqualTo(
            new[] { new PumaOverlap(State.AL, 100, 200, 1000, 1800) }));
    }

    [Test]
    public void Every_puma_has_a_migration_puma() =>
        Assert.That(MigrationPumas.Read(TestPaths.RealData("data/geo/puma_migpuma1_pwpuma00.csv")), Has.Count.EqualTo(2351));

    [Test]
    public void Places_hold_the_nation_and_each_has_a_zip_code()
    {
        ArtifactTable places = Artifact.Bundled.Table("places"), zips = Artifact.Bundled.Table("zips");
        var beverlyHills = Array.IndexOf(zips.Ints("zip"), 90210);
        using (Assert.EnterMultipleScope())
        {
            Assert.That(places.Ints("population").Sum(), Is.EqualTo((326_838_199 + 328_329_953) / 2).Within(2351));
            Assert.That(zips.Ints("place").Distinct(), Is.EqualTo(Enumerable.Range(0, 2351)));
            Assert.That((zips.Strings("city")[beverlyHills], (State)places.Ints("state")[zips.Ints("place")[beverlyHills]]), Is.EqualTo(
                ("Beverly Hills", State.CA)));
        }
    }

    [Test]
    public void Streets_have_a_head_and_a_long_tail()
    {
        var streets = Artifact.Bundled.Table("streets");
        using (Assert.EnterMultipleScope())
        {
            Assert.That(streets.Strings("name"), Has.Length.GreaterThan(25_000).And.Member("145th st").And.Member("22nd ave").And.Member("112th st"));
            Assert.That(streets.Strings("name").Zip(streets.Doubles("weight")).MaxBy(street => street.Second).First, Is.EqualTo("main st"));
        }
    }
}
