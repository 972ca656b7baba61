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
    private readonly Lexicon firstNames = view.Text.FirstNames, lastNames = view.Text.LastNames;
    private readonly RecordColumn? first = block.Find(prefix + "first_name"), middle = block.Find(prefix + "middle_name");
    private readonly RecordColumn? initial = block.Find(prefix + "middle_initial"), last = block.Find(prefix + "last_name");
    private byte[] joined = new byte[64];

    public void Set(int row, int person, long lastName)
    {
        first?.SetEntry(row, firstNames, frame.FirstName[person]);
        middle?.SetEntry(row, firstNames, frame.MiddleName[person]);
        initial?.SetEntry(row, firstNames.Initials, frame.MiddleName[person]);
        if (lastName < 0)
        {
            return;
        }

        var surname = new Surname(lastName);
        if (surname.Second < 0)
        {
            last?.SetEntry(row, lastNames, surname.First);
        }
        else
        {
            last?.Set(row, Join(surname));
        }
    }

    private ReadOnlySpan<byte> Join(Surname surname)
    {
        ReadOnlySpan<byte> head = lastNames[surname.First], tail = lastNames[surname.Second];
        var length = head.Length + 1 + tail.Length;
        joined = joined.Length < length ? new byte[length] : joined;
        head.CopyTo(joined);
        joined[head.Length] = (byte)surname.Separator;
        tail.CopyTo(joined.AsSpan(head.Length + 1));
        return joined.AsSpan(0, length);
    }
}
