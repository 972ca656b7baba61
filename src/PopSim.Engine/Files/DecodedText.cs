using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace PopSim.Engine;

/// <summary>
/// Reads UTF-8 or UTF-16, with or without a byte-order mark. A byte that is not valid UTF-8 is read as Windows-1252,
/// which covers Latin-1. The start of the text can be examined before it is read.
/// </summary>
internal sealed class DecodedText : TextReader
{
    private const int BlockSize = 1 << 16;
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    private readonly Stream stream;
    private readonly Decoder? utf16;
    private readonly byte[] bytes = new byte[BlockSize];
    private readonly char[] chars = new char[BlockSize + 2];
    private int byteCount;
    private int charStart;
    private int charEnd;
    private bool afterBlank = true;

    public DecodedText(Stream stream)
    {
        this.stream = stream;
        byteCount = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        utf16 = bytes.AsSpan(0, byteCount) switch
        {
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode.GetDecoder(),
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode.GetDecoder(),
            _ => null,
        };
        Decode();
        charStart = charEnd - Start.TrimStart('\uFEFF').Length;
    }

    /// <summary>The unread part of the first block: at least 32,000 characters, unless the text is shorter.</summary>
    public ReadOnlySpan<char> Start => chars.AsSpan(charStart, charEnd - charStart);

    /// <summary>Turns each run of blanks between cells into one tab, for tables aligned with spaces.</summary>
    public bool JoinBlanks { get; set; }

    public void Skip(int count) => charStart += count;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        var filled = 0;
        while (filled < buffer.Length && (charStart < charEnd || Decode()))
        {
            var block = Start[..Math.Min(Start.Length, buffer.Length - filled)];
            block.CopyTo(buffer[filled..]);
            charStart += block.Length;
            filled += JoinBlanks ? Join(buffer.Slice(filled, block.Length)) : block.Length;
        }

        return filled;
    }

    private int Join(Span<char> text)
    {
        var kept = 0;
        foreach (var character in text)
        {
            var blank = character is ' ' or '\t';
            if (!(blank && afterBlank))
            {
                text[kept++] = blank ? '\t' : character;
            }

            afterBlank = blank || character is '\n' or '\r';
        }

        return kept;
    }

    private bool Decode()
    {
        byteCount += stream.ReadAtLeast(bytes.AsSpan(byteCount), bytes.Length - byteCount, throwOnEndOfStream: false);
        var isLast = byteCount < bytes.Length;
        var rest = bytes.AsSpan(0, byteCount);
        (charStart, charEnd) = (0, 0);
        if (utf16 is not null)
        {
            (charEnd, byteCount) = (utf16.GetChars(rest, chars, isLast), 0);
            return charEnd > 0;
        }

        while (true)
        {
            var status = Utf8.ToUtf16(rest, chars.AsSpan(charEnd), out var read, out var written, replaceInvalidSequences: false, isLast);
            rest = rest[read..];
            charEnd += written;
            if (status != OperationStatus.InvalidData)
            {
                break;
            }

            charEnd += Windows1252.GetChars(rest[..1], chars.AsSpan(charEnd));
            rest = rest[1..];
        }

        // A character cut by the end of the block is finished in the next.
        rest.CopyTo(bytes);
        byteCount = rest.Length;
        return charEnd > 0;
    }
}
