namespace PopSim.Artifacts;

/// <summary>Makes some of an artifact's tables. It runs when the recipe supplies every source that it requires.</summary>
/// <param name="Name">Names the step in the manifest and in <c>--only</c>.</param>
/// <param name="Requires">The recipe keys of the sources that it cannot do without.</param>
/// <param name="Run">Reads the sources and adds tables to the context.</param>
internal sealed record BuildStep(string Name, string[] Requires, Action<BuildContext> Run)
{
    /// <summary>The keys of sources that it reads if they are supplied.</summary>
    public string[] Optional { get; init; } = [];

    public IEnumerable<string> Sources => Requires.Concat(Optional);
}
