namespace PopSim.Engine;

/// <summary>Things due to happen to rows on known dates. Checkpoints hold them.</summary>
public sealed class Appointments
{
    private readonly PriorityQueue<int, (Day Date, int Row)> pending = new();

    internal Appointments(ModelBuilder model, string name, Table table, Action<int, Day> keep)
    {
        model.EachMorning(today =>
        {
            while (pending.TryPeek(out var row, out var next) && next.Date <= today)
            {
                pending.Dequeue();
                if (table.IsActive(row))
                {
                    keep(row, today);
                }
            }
        });
        model.Persist(
            name,
            writer => writer.WriteArray<(Day, int)>([.. pending.UnorderedItems.Select(item => item.Priority).Order()]),
            reader => Array.ForEach(reader.ReadArray<(Day Date, int Row)>(), item => Add(item.Row, item.Date)));
    }

    /// <summary>Books a row for the morning of a date, or the next morning if that has passed. It is dropped if the row is gone by then.</summary>
    public void Add(int row, Day date) => pending.Enqueue(row, (date, row));
}
