namespace PopSim.Tests;

/// <summary>Compares generated text with its committed copy.</summary>
internal static class Approved
{
    public static void Matches(string relativePath, string actual)
    {
        var path = Path.Combine(TestPaths.Repository, relativePath);
        if (Environment.GetEnvironmentVariable("POPSIM_APPROVE") == "1")
        {
            File.WriteAllText(path, actual);
        }

        Assert.That(actual, Is.EqualTo(File.ReadAllText(path)),
            $"{relativePath} is out of date. If the change is meant, run this test with POPSIM_APPROVE=1.");
    }
}
