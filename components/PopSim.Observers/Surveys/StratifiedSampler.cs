using PopSim.Artifacts;
using PopSim.Components;
using PopSim.Engine;

namespace PopSim.Observers;

/// <summary>A household, or one person in group quarters: a facility is never taken whole.</summary>
/// <param name="Row">The household's row, or the person's.</param>
/// <param name="IsPerson">Whether it is a person.</param>
/// <param name="IsReserve">Whether it is in the second sample, which only an export for pseudopeople uses.</param>
internal readonly record struct SampleUnit(int Row, bool IsPerson, bool IsReserve);

/// <summary>Draws a systematic sample within each state, so that every state has its share and every unit the same chance.</summary>
internal sealed class StratifiedSampler(Residents residents, double rate)
{
    // A sparse sample is drawn from every k-th person only, which leaves this many candidates for each unit taken.
    // That adds 1/16 of the variance that stratifying removes, and makes a wave cost in proportion to its sample.
    private const int CandidatesPerUnit = 16;

    public void Draw(ref Draws draws, List<SampleUnit> sample)
    {
        sample.Clear();
        if (rate == 0)
        {
            return;
        }

        var stride = (long)Math.Clamp(1 / (rate * CandidatesPerUnit), 1, int.MaxValue);
        var chance = rate * stride;
        Span<double> positions = stackalloc double[States.Count];
        foreach (ref var position in positions)
        {
            position = draws.Uniform();
        }

        for (long row = draws.Below((int)stride); row < residents.People.Count; row += stride)
        {
            var person = (int)row;
            var inFacility = residents.InGroupQuarters(person);
            if (!(inFacility || residents.Relationship[person] == Relationship.ReferencePerson) || !residents.People.IsActive(person))
            {
                continue;
            }

            // Each candidate moves its state's position on. The sample takes those that pass a whole number, and the reserve those that pass a half.
            ref var position = ref positions[(int)residents.StateOf(person)];
            var before = position;
            position += chance;
            var isMain = Math.Floor(position) > Math.Floor(before);
            if (isMain || Math.Floor(position + 0.5) > Math.Floor(before + 0.5))
            {
                sample.Add(new SampleUnit(inFacility ? person : residents.Household[person], inFacility, IsReserve: !isMain));
            }
        }
    }
}
