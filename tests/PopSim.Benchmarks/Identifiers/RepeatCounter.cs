using System.Runtime.InteropServices;
using PopSim.Engine;

namespace PopSim.Benchmarks;

/// <summary>Counts the repeats among more numbers than memory holds. Equal numbers go to the same file, and one file is sorted at a time.</summary>
internal sealed class RepeatCounter : IDisposable
{
    private const int Buckets = 64;

    private readonly Scratch scratch = new();
    private readonly Lock gate = new();
    private readonly BinaryWriter[] buckets;

    public RepeatCounter() =>
        buckets = [.. Enumerable.Range(0, Buckets).Select(bucket => new BinaryWriter(File.Create(scratch[$"{bucket}"], bufferSize: 1 << 16)))];

    public void Add(IEnumerable<long> numbers)
    {
        lock (gate)
        {
            foreach (var number in numbers)
            {
                buckets[Keys.Mix((ulong)number) % Buckets].Write(number);
            }
        }
    }

    /// <summary>Prints the counts, and returns whether there was no repeat.</summary>
    public bool Report(string name)
    {
        var buffer = new long[buckets.Max(bucket => bucket.BaseStream.Length) / sizeof(long)];
        var (count, repeats) = (0L, 0L);
        foreach (var file in buckets.Select(bucket => bucket.BaseStream))
        {
            var numbers = buffer.AsSpan(0, (int)(file.Length / sizeof(long)));
            file.Position = 0;
            file.ReadExactly(MemoryMarshal.AsBytes(numbers));
            numbers.Sort();
            count += numbers.Length;
            for (var i = 1; i < numbers.Length; i++)
            {
                repeats += numbers[i] == numbers[i - 1] ? 1 : 0;
            }
        }

        Console.WriteLine($"{name}: {count:N0} values, {repeats:N0} repeats");
        return repeats == 0;
    }

    public void Dispose()
    {
        Array.ForEach(buckets, bucket => bucket.Dispose());
        scratch.Dispose();
    }
}
