using System.Text.Json;
using PopSim.Engine;

namespace PopSim.Observers;

/// <summary>One entry of a journal. Its parts are unpacked on demand, and only until the next entry is read.</summary>
internal sealed class Entry
{
    // Ids give a table this many rows in a shard.
    private const int MostValues = 1 << 28;

    private readonly Dictionary<string, (int Count, ArraySegment<byte> Bytes)> parts = [];
    private readonly IntegerCodec codec;

    public Entry(ArraySegment<byte> body, IntegerCodec codec)
    {
        this.codec = codec;
        using var reader = Open(body);
        (Name, Day, Year) = (reader.ReadString(), new Day(reader.ReadInt32()), reader.ReadInt32());
        while (reader.BaseStream.Position < body.Count)
        {
            var (name, count, length) = (reader.ReadString(), reader.ReadInt32(), reader.ReadInt32());
            parts.Add(name, (count <= MostValues ? count : throw new InvalidDataException("A part is too long."),
                body.Slice((int)reader.BaseStream.Position, length)));
            reader.BaseStream.Position += length;
        }
    }

    public string Name { get; }

    /// <summary>The morning on which it was written.</summary>
    public Day Day { get; }

    /// <summary>The year that its records are filed under.</summary>
    public int Year { get; }

    public bool Has(string part) => parts.ContainsKey(part);

    public int Count(string part) => parts.GetValueOrDefault(part).Count;

    /// <summary>A part's integers in a new array. An absent part is empty.</summary>
    public long[] Numbers(string part)
    {
        var (count, bytes) = parts.GetValueOrDefault(part);
        var values = new long[count];
        codec.Decode(bytes, values);
        return values;
    }

    /// <summary>A part's integers in a buffer. An absent part is empty.</summary>
    public Span<long> Numbers(string part, Scratch<long> buffer)
    {
        var (count, bytes) = parts.GetValueOrDefault(part);
        var values = buffer.Take(count);
        codec.Decode(bytes, values);
        return values;
    }

    public List<string> Texts(string part)
    {
        using var reader = Open(parts[part].Bytes);
        var texts = new List<string>();
        while (reader.BaseStream.Position < reader.BaseStream.Length)
        {
            texts.Add(reader.ReadString());
        }

        return texts;
    }

    /// <summary>The settings that the observer had on the day.</summary>
    public T Settings<T>() =>
        JsonSerializer.Deserialize<T>(Texts(JournalFormat.SettingsPart)[0], JournalFormat.Json) ?? throw new InvalidDataException("Settings are missing.");

    private static BinaryReader Open(ArraySegment<byte> bytes) => new(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count));
}
