using PopSim.Engine;

namespace PopSim.Observers;

/// <summary>The randomness of one kind of decision in one shard and year, made while a journal is read.</summary>
internal readonly struct KeyedDraws(WorldManifest world, string decision, int year)
{
    private readonly ulong key = Keys.Combine(Keys.Combine(Keys.Combine(Keys.Of(decision), world.Seed), world.Shard), year);

    public Draws For(int person) => new(Keys.Combine(key, person));

    public Draws For(int person, Day day) => new(Keys.Combine(key, ((long)day.Number << 32) + person));
}
