using System.Runtime.CompilerServices;
using System.Text;

namespace PopSim.Datasets;

/// <summary>A list of texts, end to end in UTF-8, from which cells are copied without any encoding.</summary>
internal sealed class Utf8List
{
    private readonly byte[] bytes;
    private readonly int[] starts;

    public Utf8List(IReadOnlyList<string?> texts)
    {
        bytes = new byte[texts.Sum(text => Encoding.UTF8.GetByteCount(text ?? ""))];
        starts = new int[texts.Count + 1];
        for (var i = 0; i < texts.Count; i++)
        {
            starts[i + 1] = starts[i] + Encoding.UTF8.GetBytes(texts[i].AsSpan(), bytes.AsSpan(starts[i]));
        }
    }

    /// <summary>A text by position; empty for -1, which a model without names leaves.</summary>
    public ReadOnlySpan<byte> this[int position]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => position < 0 ? default : bytes.AsSpan(starts[position]..starts[position + 1]);
    }

    /// <summary>A text's first character, however many bytes it has.</summary>
    public ReadOnlySpan<byte> Initial(int position)
    {
        var text = this[position];
        Rune.DecodeFromUtf8(text, out _, out var length);
        return text[..length];
    }
}
