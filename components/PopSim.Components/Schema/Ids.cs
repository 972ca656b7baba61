using PopSim.Engine;

namespace PopSim.Components;

/// <summary>
/// The ids in output files: keyed shuffles of shard and row, so they are unique across shards and reveal neither.
/// Each has 15 digits, which spreadsheets and R keep whole.
/// </summary>
/// <param name="seed">The run's random seed.</param>
public sealed class Ids(long seed)
{
    private const long Lowest = 100_000_000_000_000;
    private const long Count = 9 * Lowest;
    private const int RowBits = 28;

    // Facilities are shared by all shards, so they take the range of a shard that no run has.
    private const int FacilityShard = (int)(Count >> RowBits) - 1;

    private readonly Permutation people = new(Count, Keys.Combine(Keys.Of("simulant ids"), seed));
    private readonly Permutation households = new(Count, Keys.Combine(Keys.Of("household ids"), seed));
    private readonly Permutation addresses = new(Count, Keys.Combine(Keys.Of("address ids"), seed));

    /// <summary>The <c>simulant_id</c> of a row of people.</summary>
    public long Simulant(int shard, int person) => Lowest + people.Apply(((long)shard << RowBits) + person);

    /// <summary>The shard and row that a <c>simulant_id</c> stands for, which may not exist; null if it is not an id.</summary>
    public (int Shard, int Person)? Locate(long simulantId) =>
        simulantId is >= Lowest and < Lowest + Count && people.Invert(simulantId - Lowest) is var index
            ? ((int)(index >> RowBits), (int)(index & ((1 << RowBits) - 1)))
            : null;

    internal long Household(int shard, int household, int dwelling) =>
        Lowest + households.Apply(dwelling < 0 ? ((long)FacilityShard << RowBits) + ~dwelling : ((long)shard << RowBits) + household);

    internal long Address(int place, int dwelling) => Lowest + addresses.Apply(((long)place << 32) + (uint)dwelling);
}
