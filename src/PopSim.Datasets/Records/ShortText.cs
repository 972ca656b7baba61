using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PopSim.Datasets;

/// <summary>Copies names and streets. A general copy branches on the length, which the processor guesses wrongly for almost every cell.</summary>
internal static class ShortText
{
    /// <summary>The bytes that both buffers must have to spare after the text.</summary>
    public const int Slack = 32;

    /// <summary>Copies at least <paramref name="length"/> bytes, and returns that length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Copy(ReadOnlySpan<byte> from, int length, Span<byte> into)
    {
        if (length <= Slack)
        {
            Vector256.Create(from).CopyTo(into);
        }
        else
        {
            from[..length].CopyTo(into);
        }

        return length;
    }
}
