using System.Buffers.Binary;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace PopSim.Observers;

/// <summary>
/// A journal is a signature, a format version, entries in the order of their dates, and the length of the last entry, which is the manifest.
/// An entry is its length, its checksum, a name, a date, a year, and named parts that hold text or integers. All numbers are little-endian.
/// </summary>
internal static class JournalFormat
{
    public const int Version = 1;
    public const int EntryHeaderBytes = 8;
    public const string FrameEntry = "(frame)";
    public const string ManifestEntry = "(manifest)";
    public const string SettingsPart = "(settings)";

    /// <summary>Stands in a part's count of integers when it holds text.</summary>
    public const int TextPart = -1;

    public static ReadOnlySpan<byte> Signature => "PopSim world"u8;

    public static JsonSerializerOptions Json { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
    };

    /// <summary>CRC-32C.</summary>
    public static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        var crc = uint.MaxValue;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (var last in bytes)
        {
            crc = BitOperations.Crc32C(crc, last);
        }

        return ~crc;
    }
}
