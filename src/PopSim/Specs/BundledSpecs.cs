namespace PopSim;

/// <summary>The files of model_specs. They are embedded, so they are wherever the library is.</summary>
internal static class BundledSpecs
{
    private const string Prefix = "model_specs/";

    /// <summary>The text of each, by name.</summary>
    public static IReadOnlyDictionary<string, Func<string>> All { get; } = typeof(BundledSpecs).Assembly.GetManifestResourceNames()
        .Where(resource => resource.StartsWith(Prefix, StringComparison.Ordinal)).Order(StringComparer.Ordinal)
        .ToDictionary(resource => Path.GetFileNameWithoutExtension(resource), resource => new Func<string>(() => Read(resource)));

    private static string Read(string resource)
    {
        using var reader = new StreamReader(typeof(BundledSpecs).Assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd();
    }
}
