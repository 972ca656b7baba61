using System.Security.Cryptography;

namespace PopSim.Artifacts;

/// <summary>SHA-256 in lower-case hexadecimal, as manifests hold it.</summary>
internal static class Checksums
{
    public static string Of(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static string OfFile(string path)
    {
        using var file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }
}
