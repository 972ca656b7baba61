namespace PopSim.Artifacts;

/// <summary>A source as a recipe gives it. Its files are full paths that exist.</summary>
internal sealed record RecipeSource(string Name, IReadOnlyList<string> Files, string Credit = "Supplied by the user", string License = "Not stated");

/// <summary>What to build an artifact from.</summary>
/// <param name="Sources">Files for the build steps.</param>
/// <param name="Tables">Plain CSV tables, each named after the table that it replaces or adds.</param>
/// <param name="Base">Where every other table comes from: <see cref="BundledBase"/>, <see cref="NoBase"/> or a folder.</param>
internal sealed record Recipe(IReadOnlyList<RecipeSource> Sources, IReadOnlyList<RecipeSource> Tables, string Base = Recipe.BundledBase)
{
    public const string BundledBase = "bundled";
    public const string NoBase = "none";
}
