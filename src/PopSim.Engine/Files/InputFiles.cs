using System.Buffers.Binary;
using System.IO.Compression;

namespace PopSim.Engine;

/// <summary>Opens the text inside a plain, gzip or zip file. The kind is told from the content, not the extension.</summary>
internal static class InputFiles
{
    /// <summary>Real tables shrink about twentyfold at most; deflate's limit, which only a bomb nears, is about 1,030.</summary>
    private const int MostExpansion = 500;
    private const long SmallestSuspectSize = 100_000_000;
    private static readonly string[] TextExtensions = [".csv", ".txt", ".tsv"];

    /// <summary>Each text entry of a zip in name order, or else the file's one content. A stream is disposed when the next is asked for.</summary>
    public static IEnumerable<(string Name, Stream Content)> Parts(string path)
    {
        using var file = OpenRead(path);
        if (!StartsWith(file, "PK\u0003\u0004"u8))
        {
            using var content = Unwrap(file, path);
            yield return (path, content);
            yield break;
        }

        using var zip = OpenZip(file, path, out var entries);
        foreach (var entry in entries)
        {
            using var content = Guard(path, entry.Open);
            yield return ($"{path} ({entry.FullName})", content);
        }
    }

    /// <summary>The content of a plain or gzip file, or of a zip that holds one table.</summary>
    public static Stream Open(string path)
    {
        var file = OpenRead(path);
        try
        {
            if (!StartsWith(file, "PK\u0003\u0004"u8))
            {
                return Unwrap(file, path);
            }

            var zip = OpenZip(file, path, out var entries);
            return entries is [var entry]
                ? new CheckedStream(Guard(path, entry.Open), zip, leastLength: entry.Length, mostLength: long.MaxValue)
                : throw new InputException($"{path}: the zip holds {entries.Length} tables, and one is expected. Unzip it and name the one to read.");
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private static FileStream OpenRead(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 1 << 16, FileOptions.SequentialScan);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = Directory.Exists(path) ? "this is a folder, and a file is expected"
                : File.Exists(path) ? $"the file cannot be read ({error.Message})"
                : "there is no such file";
            throw new InputException($"{path}: {cause}. Check the path.", error);
        }
    }

    private static bool StartsWith(FileStream file, ReadOnlySpan<byte> signature)
    {
        if (!file.CanSeek)
        {
            return false;
        }

        Span<byte> start = stackalloc byte[signature.Length];
        var count = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        file.Position = 0;
        return start[..count].SequenceEqual(signature);
    }

    private static Stream Unwrap(FileStream file, string path)
    {
        if (!StartsWith(file, [0x1F, 0x8B]))
        {
            return file;
        }

        // GZipStream ends quietly on a truncated file, so the length in the trailer is checked.
        Span<byte> trailer = stackalloc byte[sizeof(uint)];
        if (file.Length < 18)
        {
            throw Damaged(path, null);
        }

        file.Position = file.Length - trailer.Length;
        file.ReadExactly(trailer);
        file.Position = 0;
        var content = new GZipStream(file, CompressionMode.Decompress);
        return new CheckedStream(content, file, BinaryPrimitives.ReadUInt32LittleEndian(trailer), MostBytes(file.Length));
    }

    private static ZipArchive OpenZip(FileStream file, string path, out ZipArchiveEntry[] entries)
    {
        var zip = Guard(path, () => new ZipArchive(file, ZipArchiveMode.Read));
        entries = Guard(path, () => zip.Entries.Where(IsText).OrderBy(entry => entry.FullName, StringComparer.Ordinal).ToArray());
        if (entries.Sum(entry => (double)entry.Length) > MostBytes(file.Length))
        {
            throw new InputException(
                $"{path}: the zip expands more than {MostExpansion}-fold, which no real table does. If you trust it, unzip it first.");
        }

        return entries.Length > 0
            ? zip
            : throw new InputException($"{path}: the archive holds no .csv, .txt or .tsv file. If it is a workbook, save the sheet as CSV.");
    }

    private static long MostBytes(long packedLength) => Math.Max(SmallestSuspectSize, packedLength * MostExpansion);

    // macOS adds a hidden "._" twin of each file that it zips.
    private static bool IsText(ZipArchiveEntry entry) =>
        !entry.Name.StartsWith('.') && TextExtensions.Contains(Path.GetExtension(entry.Name), StringComparer.OrdinalIgnoreCase);

    private static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw Damaged(path, error);
        }
    }

    internal static InputException Damaged(string name, Exception? cause) =>
        new($"{name}: the file is truncated or damaged{(cause is null ? "" : $" ({cause.Message.TrimEnd('.')})")}. Download or copy it again.", cause);

    /// <summary>Decompressed content whose length is checked, and which disposes its container.</summary>
    private sealed class CheckedStream(Stream content, IDisposable container, long leastLength, long mostLength) : Stream
    {
        private long length;

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position { get => length; set => throw new NotSupportedException(); }

        public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

        public override int Read(Span<byte> buffer)
        {
            var count = content.Read(buffer);
            length += count;
            return length > mostLength ? throw new InvalidDataException($"it expands more than {MostExpansion}-fold")
                : count == 0 && !buffer.IsEmpty && length < leastLength ? throw new InvalidDataException("it ends early")
                : count;
        }

        public override void Flush()
        {
        }

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
            if (disposing)
            {
                content.Dispose();
                container.Dispose();
            }

            base.Dispose(disposing);
        }
    }
}
