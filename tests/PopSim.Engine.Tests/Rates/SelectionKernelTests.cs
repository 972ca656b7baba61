using CsCheck;

namespace PopSim.Engine.Tests;

public class SelectionKernelTests
{
    private const int Entities = 200_000;

    [Test]
    public void Every_width_selects_what_the_scalar_draw_does([Values] VectorWidth width)
    {
        var thresholds = Gen.OneOf(Gen.UInt, Gen.UInt[0, uint.MaxValue / 50], Gen.Const(0u), Gen.Const(uint.MaxValue));
        Gen.Select(Gen.ULong.Array[0, 700], Gen.ULong, thresholds).Sample(
            (keys, salt, threshold) =>
            {
                uint[] low = [.. keys.Select(key => (uint)key)], high = [.. keys.Select(key => (uint)(key >> 32))];
                var hits = new int[keys.Length];
                var count = SelectionKernel.Select(SelectionKernel.Resolve(width), low, high, salt, threshold, hits);
                return hits[..count].SequenceEqual(Enumerable.Range(0, keys.Length).Where(i => SelectionKernel.Draw(low[i], high[i], salt) <= threshold));
            },
            seed: "0000000000001",
            iter: 200,
            threads: 1);
    }

    [TestCase(1, 0, "rate a", TestName = "Draws_are_independent_across_adjacent_keys")]
    [TestCase(0, 1, "rate a", TestName = "Draws_are_independent_across_adjacent_days")]
    [TestCase(0, 28, "rate a", TestName = "Draws_are_independent_across_adjacent_steps")]
    [TestCase(0, 0, "rate b", TestName = "Draws_are_independent_across_streams")]
    public void Pairs_of_draws_fill_a_grid_evenly(int keyOffset, int dayOffset, string otherStream)
    {
        var (first, second) = (new RandomStream(0, "rate a"), new RandomStream(0, otherStream));
        foreach (var draw in new Func<RandomStream, int, int, double>[] { KernelDraw, StreamDraw })
        {
            var grid = new int[32 * 32];
            var bothRare = 0;
            for (var entity = 0; entity < 2 * Entities; entity += 2)
            {
                var (a, b) = (draw(first, entity, 0), draw(second, entity + keyOffset, dayOffset));
                grid[((int)(a * 32) * 32) + (int)(b * 32)]++;
                bothRare += a < 0.02 && b < 0.02 ? 1 : 0;
            }

            var expected = Entities / (double)grid.Length;
            Assert.That(grid.Sum(count => Math.Pow(count - expected, 2) / expected), Statistically.Near(grid.Length - 1, Math.Sqrt(2 * (grid.Length - 1))));
            Assert.That(bothRare, Statistically.Count(Entities * 0.02 * 0.02));
        }
    }

    [Test]
    public void One_entity_has_uniform_draws_over_time()
    {
        var stream = new RandomStream(0, "rate a");
        var low = Enumerable.Range(0, Entities).Count(day => KernelDraw(stream, 7, day) < 0.01);

        Assert.That(low, Statistically.Count(Entities * 0.01));
    }

    private static double KernelDraw(RandomStream stream, int entity, int day)
    {
        var key = Keys.Mix((ulong)entity);
        return SelectionKernel.Draw((uint)key, (uint)(key >> 32), Keys.Combine(stream.Key, day)) / 4294967296.0;
    }

    private static double StreamDraw(RandomStream stream, int entity, int day) => stream.For((ulong)entity, new Day(day)).Uniform();
}
