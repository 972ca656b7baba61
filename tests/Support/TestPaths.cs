namespace PopSim.Testing;

/// <summary>Where tests find the checkout, real data and system programs.</summary>
internal static class TestPaths
{
    public static string Repository { get; } = FindRepository();

    /// <summary>True in CI, where a missing input fails the test in place of skipping it.</summary>
    public static bool InCi => Environment.GetEnvironmentVariable("CI") == "true";

    /// <summary>A path under the real-data folder (POPSIM_DATA, default ../shared). Skips the test when it is absent.</summary>
    public static string RealData(string relativePath)
    {
        var root = Environment.GetEnvironmentVariable("POPSIM_DATA") ?? Path.Combine(Repository, "..", "shared");
        var path = Path.GetFullPath(Path.Combine(root, relativePath));
        Require(Path.Exists(path), $"Needs real data at {path}. Set POPSIM_DATA to its folder.");
        return path;
    }

    /// <summary>The full path of a program on PATH. Skips the test when it is absent.</summary>
    public static string Program(string name)
    {
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        Require(path is not null, $"Needs the program {name} on PATH.");
        return path!;
    }

    public static void Require(bool available, string reason)
    {
        if (!available && InCi)
        {
            Assert.Fail(reason);
        }
        else if (!available)
        {
            Assert.Ignore(reason);
        }
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "PopSim.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests are not inside a PopSim checkout.");
        }

        return folder.FullName;
    }
}
