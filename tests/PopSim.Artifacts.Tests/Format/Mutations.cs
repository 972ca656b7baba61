using PopSim.Engine;

namespace PopSim.Artifacts.Tests;

/// <summary>Seeded mutation fuzzing. Any exception but an <see cref="InputException"/> fails the test.</summary>
internal static class Mutations
{
    private static readonly string[] Insertions =
        ["", "-", "0", "7", "99999999999", "1e308", ",", ".", "+", "\n", "\"", "NA", ":", "[", "{", "/", "null", "\0"];

    public static (int Accepted, int Refused) Try(string sample, int count, Action<string> read)
    {
        var refused = 0;
        for (var seed = 0; seed < count; seed++)
        {
            var draws = new Draws((ulong)seed);
            var at = draws.Below(sample.Length - 3);
            var mutated = sample.Remove(at, draws.Below(4)).Insert(at, Insertions[draws.Below(Insertions.Length)]);
            try
            {
                read(mutated);
            }
            catch (InputException)
            {
                refused++;
            }
            catch (Exception error)
            {
                Assert.Fail($"Seed {seed} gave {error}\nfor\n{mutated}");
            }
        }

        return (count - refused, refused);
    }
}
