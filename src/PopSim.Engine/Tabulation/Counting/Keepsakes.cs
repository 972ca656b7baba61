namespace PopSim.Engine;

/// <summary>
/// The tabulator's state in a checkpoint, as named parts. Which parts exist is known only after setup,
/// and a branch may add or drop a table, so a part that only one side has is ignored.
/// </summary>
internal sealed class Keepsakes
{
    private readonly OrderedDictionary<string, (Action<BinaryWriter> Save, Action<BinaryReader> Load)> parts = [];

    public void Keep(string name, Action<BinaryWriter> save, Action<BinaryReader> load) => parts.Add(name, (save, load));

    public RowValues<T> Rows<T>(string name, T initial)
        where T : unmanaged
    {
        var values = new RowValues<T>(initial);
        Keep(name, values.Save, values.Load);
        return values;
    }

    public List<T> List<T>(string name)
        where T : unmanaged
    {
        var list = new List<T>();
        Keep(name, writer => writer.WriteArray<T>([.. list]), reader => list.AddRange(reader.ReadArray<T>()));
        return list;
    }

    public void Save(BinaryWriter writer)
    {
        using var buffer = new MemoryStream();
        using var part = new BinaryWriter(buffer);
        writer.Write(parts.Count);
        foreach (var (name, (save, _)) in parts)
        {
            buffer.SetLength(0);
            save(part);
            writer.Write(name);
            writer.WriteArray<byte>(buffer.GetBuffer().AsSpan(0, (int)buffer.Length));
        }
    }

    public void Load(BinaryReader reader)
    {
        for (var remaining = reader.ReadInt32(); remaining > 0; remaining--)
        {
            var (name, bytes) = (reader.ReadString(), reader.ReadArray<byte>());
            if (parts.TryGetValue(name, out var part))
            {
                using var partReader = new BinaryReader(new MemoryStream(bytes));
                part.Load(partReader);
            }
        }
    }
}
