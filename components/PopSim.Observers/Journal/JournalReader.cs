using System.Text.Json;
using PopSim.Engine;

namespace PopSim.Observers;

/// <summary>Reads a finished journal from its start, and checks each entry before giving it out.</summary>
internal sealed class JournalReader : IDisposable
{
    private readonly BinaryReader reader;
    private readonly string name;
    private readonly Scratch<byte> body = new();
    private readonly IntegerCodec codec = new();
    private readonly long manifestStart;

    /// <summary>Takes over a seekable stream, and reads the manifest at its end.</summary>
    public JournalReader(Stream stream, string name)
    {
        (reader, this.name) = (new BinaryReader(stream), name);
        try
        {
            CheckHeader();
            var first = stream.Position;
            stream.Position = stream.Length - sizeof(int);
            var end = stream.Position;
            manifestStart = end - reader.ReadInt32() - JournalFormat.EntryHeaderBytes;
            if (manifestStart < first || manifestStart >= end)
            {
                throw new InvalidDataException("It has no ending.");
            }

            stream.Position = manifestStart;
            Manifest = ReadEntry(end).Settings<WorldManifest>();
            stream.Position = first;
        }
        catch (Exception error)
        {
            Dispose();
            if (IsDamage(error))
            {
                throw Damaged(error);
            }

            throw;
        }
    }

    public WorldManifest Manifest { get; }

    /// <summary>The next entry, or null after the last.</summary>
    public Entry? Next()
    {
        try
        {
            return reader.BaseStream.Position < manifestStart ? ReadEntry(manifestStart) : null;
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Damaged(error);
        }
    }

    /// <summary>Whether an error is one that nonsense in a journal causes.</summary>
    public static bool IsDamage(Exception error) => error is InvalidDataException or EndOfStreamException or FormatException or JsonException
        or ArgumentException or IndexOutOfRangeException or OverflowException or KeyNotFoundException or ZstdSharp.ZstdException;

    public InputException Damaged(Exception? cause = null) =>
        new($"{name} is cut short or damaged. Copy the run folder again, or repeat the run.", cause);

    public void Dispose()
    {
        reader.Dispose();
        body.Dispose();
        codec.Dispose();
    }

    private void CheckHeader()
    {
        if (!reader.ReadBytes(JournalFormat.Signature.Length).AsSpan().SequenceEqual(JournalFormat.Signature))
        {
            throw new InputException($"{name} is not a PopSim world journal. Copy the run folder again, or repeat the run.");
        }

        if (reader.ReadInt32() is not JournalFormat.Version and var version)
        {
            throw new InputException($"{name} has format version {version}, and this PopSim reads version {JournalFormat.Version}. Upgrade PopSim.");
        }
    }

    private Entry ReadEntry(long limit)
    {
        var (length, checksum) = (reader.ReadInt32(), reader.ReadUInt32());
        if (length <= 0 || length > limit - reader.BaseStream.Position)
        {
            throw new InvalidDataException("An entry runs past the end.");
        }

        var bytes = body.Take(length);
        reader.BaseStream.ReadExactly(bytes);
        return JournalFormat.Checksum(bytes) == checksum
            ? new Entry(new(body.Array, 0, length), codec)
            : throw new InvalidDataException("An entry does not match its checksum.");
    }
}
