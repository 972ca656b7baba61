using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>
/// The record ids of one part: a keyed shuffle of (shard, year, row, copy), so they are unique in a dataset by construction,
/// show nothing of order or shard, and do not depend on the noise.
/// </summary>
internal readonly struct RecordIds
{
    /// <summary>Spreadsheets and R keep 15 digits.</summary>
    public const long Limit = 1_000_000_000_000_000;

    /// <summary>The bit of the copy number that marks a duplicate at a guardian's address.</summary>
    public const int GuardianCopy = 1;

    /// <summary>The bit of the copy number that marks a plain duplicate.</summary>
    public const int PlainCopy = 2;

    private const long Copies = 4;
    private const long Rows = 1 << 24;
    private const long Years = 400;

    private readonly Permutation shuffle;
    private readonly long first;

    public RecordIds(long sourceSeed, int shard, RecordBlock block)
    {
        const long Shards = Limit / (Years * Rows * Copies);
        if (block.Count > Rows || shard >= Shards)
        {
            throw new InputException($"{block.Dataset.Name} is too large for record ids, which allow {Shards} shards with {Rows} rows a year in each. "
                + "Choose another shard size.");
        }

        shuffle = new Permutation(Limit, Keys.Combine(Keys.Of($"record_id/{block.Dataset.Name}"), sourceSeed));
        first = ((shard * Years) + (block.Year % Years)) * Rows * Copies;
    }

    public long Of(int row) => shuffle.Apply(first + (row * Copies));

    public long OfCopy(long originalId, int copyBit) => shuffle.Apply(shuffle.Invert(originalId) | (uint)copyBit);
}
