using PopSim.Artifacts;
using PopSim.Components;
using PopSim.Observers;

namespace PopSim.Datasets;

/// <summary>The lists and recipes that turn a world's numbers into text. Each loads on first use, and threads share them.</summary>
internal sealed class WorldText(Artifact artifact, WorldManifest manifest)
{
    private readonly Lazy<Lexicon> firstNames = new(() => new(artifact.Table("first_names").Strings("name")));
    private readonly Lazy<Lexicon> lastNames = new(() => new(artifact.Table("last_names").Strings("name")));
    private readonly Lazy<Lexicon> streets = new(() => new(artifact.Table("streets").Strings("name")));
    private readonly Lazy<Lexicon> cities = new(() => new(artifact.Table("zips").Strings("city")));
    private readonly Lazy<Lexicon> units = new(() => new(AddressBook.Units));
    private readonly Lazy<(AddressBook? Addresses, EmployerDirectory? Employers)> recipes = new(() =>
    {
        var addresses = manifest.Addresses is { } addressRecipe ? new AddressBook(artifact, addressRecipe) : null;
        return (addresses,
            manifest.Employers is { } employerRecipe && addresses is not null ? new EmployerDirectory(artifact, employerRecipe, addresses) : null);
    });

    public Lexicon FirstNames => firstNames.Value;

    public Lexicon LastNames => lastNames.Value;

    public string[] LastNameTexts => artifact.Table("last_names").Strings("name");

    public Lexicon Streets => streets.Value;

    public Lexicon Units => units.Value;

    /// <summary>By row of <c>zips</c>.</summary>
    public Lexicon Cities => cities.Value;

    /// <summary>By row of <c>zips</c>.</summary>
    public int[] ZipCodes => artifact.Table("zips").Ints("zip");

    /// <summary>By row of <c>zips</c>.</summary>
    public int[] ZipPlaces => artifact.Table("zips").Ints("place");

    /// <summary>By place.</summary>
    public int[] States => artifact.Table("places").Ints("state");

    /// <summary>By place.</summary>
    public int[] Pumas => artifact.Table("places").Ints("puma");

    /// <summary>Null when the model has no addresses.</summary>
    public AddressBook? Addresses => recipes.Value.Addresses;

    /// <summary>Null when the model has no employers, or no addresses for them.</summary>
    public EmployerDirectory? Employers => recipes.Value.Employers;

    public IncomeScale Incomes => IncomeScale.Of(artifact);
}
