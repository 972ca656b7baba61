using PopSim.Engine;

namespace PopSim.Observers;

/// <summary>What a dataset gathers through a calendar year. It becomes one entry on the next 1 January, or when the run ends.</summary>
internal sealed class Log(ObservedDataset dataset)
{
    public const string TextsPart = "(texts)";

    private readonly OrderedDictionary<string, LogList> lists = [];
    private readonly OrderedDictionary<string, int> texts = [];

    public ObservedDataset Dataset => dataset;

    /// <summary>Whether its records take cells from a frame, captured when it closes.</summary>
    public bool NeedsFrame { get; init; } = true;

    /// <summary>What reading its entries needs to know, if anything.</summary>
    public object? Settings { get; init; }

    /// <summary>Whether the year in which the run ends is left out.</summary>
    public bool WholeYearsOnly { get; init; }

    /// <summary>Whether it has only the years that were marked with <see cref="HasVisit"/>. Otherwise it has every year.</summary>
    public bool IsPeriodic { get; set; }

    /// <summary>Whether an observation fell in the open year. It must be the same in every shard.</summary>
    public bool HasVisit { get; set; }

    /// <summary>A list of integers by name. The lists of a log may differ in length.</summary>
    public LogList this[string name] => lists.TryGetValue(name, out var found) ? found : lists[name] = new LogList();

    /// <summary>The position of a text among those of the open year.</summary>
    public int Intern(string text) => texts.TryGetValue(text, out var position) ? position : texts[text] = texts.Count;

    public void WriteTo(EntryWriter entry)
    {
        entry.Add(TextsPart, texts.Keys);
        foreach (var (name, values) in lists)
        {
            entry.Add(name, values.Values);
        }
    }

    public void Clear()
    {
        HasVisit = false;
        texts.Clear();
        foreach (var values in lists.Values)
        {
            values.Clear();
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(HasVisit);
        writer.Write(texts.Count);
        foreach (var text in texts.Keys)
        {
            writer.Write(text);
        }

        writer.Write(lists.Count);
        foreach (var (name, values) in lists)
        {
            writer.Write(name);
            writer.WriteArray<long>(values.Values);
        }
    }

    public void Load(BinaryReader reader)
    {
        HasVisit = reader.ReadBoolean();
        for (var remaining = reader.ReadInt32(); remaining > 0; remaining--)
        {
            Intern(reader.ReadString());
        }

        for (var remaining = reader.ReadInt32(); remaining > 0; remaining--)
        {
            var target = this[reader.ReadString()];
            Array.ForEach(reader.ReadArray<long>(), target.Add);
        }
    }

    public void Release()
    {
        foreach (var values in lists.Values)
        {
            values.Dispose();
        }
    }
}
