using PopSim.Datasets;

namespace PopSim;

/// <summary>Adds the noise types of plug-in assemblies to a configuration.</summary>
internal static class NoisePlugins
{
    public static NoiseConfiguration WithPlugins(this NoiseConfiguration configuration, IEnumerable<string> paths) =>
        configuration.With(PluginTypes.Create<NoiseType>(paths.Select(path => PluginLoader.Load(Path.GetFullPath(path)))));
}
