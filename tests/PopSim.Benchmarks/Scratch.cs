namespace PopSim.Benchmarks;

/// <summary>A temporary folder that is deleted with everything in it.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly DirectoryInfo root = Directory.CreateTempSubdirectory("popsim-benchmark-");

    public string this[string name] => Path.Combine(root.FullName, name);

    public void Dispose() => root.Delete(recursive: true);
}
