namespace PopSim.Engine;

/// <summary>A shard's tables as bytes. Whoever stores them gives the format version.</summary>
internal static class TableSetFile
{
    public static void Write(BinaryWriter writer, TableSet tables)
    {
        var sample = tables.Sample;
        writer.WriteArray<Day>([sample.Start, sample.End]);
        writer.Write(sample.Scale);
        writer.WriteArray<double>(sample.GroupSizes);
        writer.WriteList(tables.Notes, writer.Write);
        writer.WriteList(tables, table =>
        {
            Write(writer, table.Shape);
            writer.WriteList(table.Totals, totals =>
            {
                writer.Write((byte)totals.Source);
                writer.WriteArray<double>(totals.Values);
                writer.WriteArray<int>(totals.Dates);
            });
        });
    }

    public static TableSet Read(BinaryReader reader)
    {
        var days = reader.ReadArray<Day>();
        var sample = new Sample(days[0], days[1], Runs: 1, reader.ReadDouble(), reader.ReadArray<double>());
        var notes = reader.ReadList(reader.ReadString);
        var tables = reader.ReadList(
            () => (ReadShape(reader), reader.ReadList(() => new Totals((Source)reader.ReadByte(), reader.ReadArray<double>(), reader.ReadArray<int>()))));
        return new(sample, tables, notes);
    }

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    public static T[] ReadList<T>(this BinaryReader reader, Func<T> read)
    {
        var items = new T[reader.ReadInt32()];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = read();
        }

        return items;
    }

    private static void Write(BinaryWriter writer, TableShape shape)
    {
        writer.Write(shape.Name);
        writer.Write(shape.Description);
        writer.WriteList(shape.Dimensions, dimension =>
        {
            writer.Write(dimension.Name);
            writer.WriteList(dimension.Labels, writer.Write);
        });
        writer.WriteList(shape.Measures, formula =>
        {
            writer.Write(formula.Name);
            writer.Write((byte)formula.Type);
            writer.Write(formula.Times);
            writer.Write(formula.Top);
            writer.Write(formula.Bottom);
            writer.Write(formula.Across);
            writer.Write(formula.FirstAge);
        });
        writer.Write(shape.Scaled);
        writer.Write(shape.Exact);
    }

    private static TableShape ReadShape(BinaryReader reader) => new(
        reader.ReadString(),
        reader.ReadString(),
        reader.ReadList(() => new TableDimension(reader.ReadString(), reader.ReadList(reader.ReadString))),
        reader.ReadList(() => new Formula(reader.ReadString(), (MeasureType)reader.ReadByte(), reader.ReadDouble())
        {
            Top = reader.ReadInt32(),
            Bottom = reader.ReadInt32(),
            Across = reader.ReadString(),
            FirstAge = reader.ReadInt32(),
        }))
    {
        Scaled = reader.ReadBoolean(),
        Exact = reader.ReadBoolean(),
    };
}
