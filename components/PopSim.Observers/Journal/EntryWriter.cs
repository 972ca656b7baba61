using System.Buffers.Binary;
using PopSim.Engine;

namespace PopSim.Observers;

/// <summary>Builds one entry at a time, and appends it to a journal.</summary>
internal sealed class EntryWriter : IDisposable
{
    private readonly Stream output;
    private readonly MemoryStream body = new();
    private readonly BinaryWriter writer;
    private readonly IntegerCodec codec = new();

    public EntryWriter(Stream output) => (this.output, writer) = (output, new BinaryWriter(body));

    /// <summary>Whether the journal has its signature yet.</summary>
    public bool HasBegun { get; set; }

    public void Begin(string name, Day day, int year)
    {
        body.SetLength(0);
        writer.Write(name);
        writer.Write(day.Number);
        writer.Write(year);
    }

    /// <summary>Adds a part. The values are overwritten.</summary>
    public void Add(string name, Span<long> values)
    {
        var start = BeginPart(name, values.Length);
        codec.Encode(values, writer);
        EndPart(start);
    }

    public void Add(string name, IEnumerable<string> texts)
    {
        var start = BeginPart(name, JournalFormat.TextPart);
        foreach (var text in texts)
        {
            writer.Write(text);
        }

        EndPart(start);
    }

    public void End()
    {
        if (!HasBegun)
        {
            output.Write(JournalFormat.Signature);
            WriteNumber(JournalFormat.Version);
            HasBegun = true;
        }

        var bytes = body.GetBuffer().AsSpan(0, (int)body.Length);
        WriteNumber(bytes.Length);
        WriteNumber((int)JournalFormat.Checksum(bytes));
        output.Write(bytes);
    }

    /// <summary>Ends the journal with the length of the entry just written, so that a reader can find that one first.</summary>
    public void Seal() => WriteNumber((int)body.Length);

    public void Dispose()
    {
        writer.Dispose();
        body.Dispose();
        codec.Dispose();
    }

    private int BeginPart(string name, int count)
    {
        writer.Write(name);
        writer.Write(count);
        writer.Write(0);
        return (int)body.Length;
    }

    private void EndPart(int start) => BinaryPrimitives.WriteInt32LittleEndian(body.GetBuffer().AsSpan(start - sizeof(int)), (int)body.Length - start);

    private void WriteNumber(int number)
    {
        Span<byte> bytes = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(bytes, number);
        output.Write(bytes);
    }
}
