using System.Xml.Linq;

namespace PopSim.Tests;

public class PackageTests
{
    [Test]
    public void The_package_depends_on_exactly_what_its_projects_do()
    {
        var referenced = new[] { "src", "components" }
            .SelectMany(folder => Directory.EnumerateFiles(Path.Combine(TestPaths.Repository, folder), "*.csproj", SearchOption.AllDirectories))
            .Where(project => Path.GetFileName(project) != "PopSim.Cli.csproj")
            .SelectMany(project => XDocument.Load(project).Descendants("PackageReference"))
            .Where(reference => reference.Attribute("PrivateAssets") is null).Select(reference => (string?)reference.Attribute("Include"));
        var listed = XDocument.Load(Path.Combine(TestPaths.Repository, "src/PopSim/Package/PopSim.nuspec")).Descendants()
            .Where(element => element.Name.LocalName == "dependency").Select(dependency => (string?)dependency.Attribute("id"));
        Assert.That(listed, Is.EquivalentTo(referenced.Distinct()));
    }
}
