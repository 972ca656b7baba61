namespace PopSim.Datasets;

/// <summary>Lends blocks whose memory is reused, since touching new memory costs more than filling it. One thread uses a pool.</summary>
internal sealed class RecordPool
{
    private readonly List<long[]> cells = [];
    private readonly List<byte[]> texts = [];

    /// <summary>An empty block. A good guess of its rows saves growing it.</summary>
    public RecordBlock Start(DatasetSchema dataset, int year, int expectedRows = 0) => new(this, dataset, year, expectedRows);

    public long[] RentCells(int length) => Rent(cells, length);

    public byte[] RentText(int length) => Rent(texts, length);

    public void Return(long[] array) => Keep(cells, array);

    public void Return(byte[] array) => Keep(texts, array);

    private static T[] Rent<T>(List<T[]> free, int length)
    {
        var best = -1;
        for (var i = 0; i < free.Count; i++)
        {
            best = free[i].Length >= length && (best < 0 || free[i].Length < free[best].Length) ? i : best;
        }

        if (best < 0)
        {
            // What was outgrown is let go, so the pool never holds more arrays than were in use at once.
            if (free.Count > 0)
            {
                free.RemoveAt(0);
            }

            // The spare eighth lets the next shard or year, which is about as large, fit.
            return GC.AllocateUninitializedArray<T>((int)Math.Min(length + (length / 8L), Array.MaxLength));
        }

        var array = free[best];
        free.RemoveAt(best);
        return array;
    }

    private static void Keep<T>(List<T[]> free, T[] array)
    {
        if (array.Length > 0)
        {
            free.Add(array);
        }
    }
}
