using PopSim.Engine;

namespace PopSim.Components;

/// <summary>Walks a household's members in a <c>foreach</c> without allocating.</summary>
public struct MemberList
{
    private readonly Column<int> links;
    private int next;

    internal MemberList(Column<int> links, int first) => (this.links, next) = (links, first);

    /// <summary>The member's row.</summary>
    public int Current { get; private set; }

    /// <summary>Lets <c>foreach</c> walk the list.</summary>
    public readonly MemberList GetEnumerator() => this;

    /// <summary>Moves to the next member, if there is one.</summary>
    public bool MoveNext()
    {
        Current = next;
        next = Current == Table.None ? Table.None : links[Current];
        return Current != Table.None;
    }
}
