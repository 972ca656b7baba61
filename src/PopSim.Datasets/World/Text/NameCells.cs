using PopSim.Components;
using PopSim.Observers;

namespace PopSim.Datasets;

/// <summary>Fills whichever columns of a person's name a block has.</summary>
/// <param name="view">The shard.</param>
/// <param name="block">The block.</param>
/// <param name="prefix">Whose name it is, such as <c>spouse_</c>.</param>
internal sealed class NameCells(ShardView view, RecordBlock block, string prefix)
{
    private readonly Frame frame = view.Frame;
    private readonly Utf8List firstNames = view.Text.FirstNames, lastNames = view.Text.LastNames;
    private readonly RecordColumn? first = block.Find(prefix + "first_name"), middle = block.Find(prefix + "middle_name");
    private readonly RecordColumn? initial = block.Find(prefix + "middle_initial"), last = block.Find(prefix + "last_name");
    private (long Code, int Row) previous = (-1, 0);
    private byte[] joined = new byte[64];

    public void Set(int row, int person, long lastName)
    {
        first?.Set(row, firstNames[frame.FirstName[person]]);
        middle?.Set(row, firstNames[frame.MiddleName[person]]);
        initial?.Set(row, firstNames.Initial(frame.MiddleName[person]));
        if (lastName < 0)
        {
            return;
        }

        if (lastName == previous.Code)
        {
            last?.Copy(previous.Row, row);
        }
        else
        {
            last?.Set(row, Spell(new Surname(lastName)));
            previous = (lastName, row);
        }
    }

    private ReadOnlySpan<byte> Spell(Surname surname)
    {
        if (surname.Second < 0)
        {
            return lastNames[surname.First];
        }

        ReadOnlySpan<byte> head = lastNames[surname.First], tail = lastNames[surname.Second];
        var length = head.Length + 1 + tail.Length;
        joined = joined.Length < length ? new byte[length] : joined;
        head.CopyTo(joined);
        joined[head.Length] = (byte)surname.Separator;
        tail.CopyTo(joined.AsSpan(head.Length + 1));
        return joined.AsSpan(0, length);
    }
}
