namespace PopSim.Inference;

/// <summary>
/// Moves people from their row of a table to the rows of the nearest multiples of 5 and 10. Rows are ages, or years since entry.
/// Nobody rounds to an answer that is impossible, such as an entry before their birth or after the survey.
/// </summary>
internal sealed class Heaping
{
    private const double YearsToForgetEntry = 4;
    private const double YearsToForgetAge = 15;

    private readonly HeapingParameters parameters;
    private readonly Matrix possible;
    private readonly double[] freshness;
    private readonly Move[] moves;

    private Heaping(HeapingParameters parameters, Matrix possible, double yearsToForget, IEnumerable<Move> moves)
    {
        (this.parameters, this.possible, this.moves) = (parameters, possible, [.. moves]);
        freshness = [.. this.moves.Select((_, row) => Math.Exp(-row / yearsToForget))];
    }

    private static Matrix PossibleByDuration { get; } = Matrix.Of(Lattice.Ages, Lattice.Ages, (duration, age) => age >= duration ? 1 : 0);

    private static Matrix PossibleByAge { get; } = Matrix.Of(Lattice.Ages, Lattice.Ages, (age, duration) => age >= duration ? 1 : 0);

    /// <summary>For a table by years since entry, then age. The 1950 stock is bottom-coded, so it does not move.</summary>
    public static Heaping OfEntryYear(HeapingParameters parameters, int surveyYear)
    {
        var oldest = surveyYear - Lattice.FirstEntryYear;
        return new(parameters, PossibleByDuration, YearsToForgetEntry, Enumerable.Range(0, oldest + 1).Select(
            duration => new Move(Rounded(duration, 5), Rounded(duration, 10), duration / Simd.Width, Lattice.Ages / Simd.Width)));

        int Rounded(int duration, int unit) =>
            surveyYear - Nearest(surveyYear - duration, unit) is var rounded && rounded >= 0 && duration < oldest ? rounded : duration;
    }

    /// <summary>For a table by age, then years since entry.</summary>
    public static Heaping OfAge(HeapingParameters parameters, int surveyYear) =>
        new(parameters, PossibleByAge, YearsToForgetAge, Enumerable.Range(0, Lattice.Ages).Select(
            age => new Move(Nearest(age, 5) < Lattice.Ages ? Nearest(age, 5) : age, Nearest(age, 10), 0,
                (Math.Min(age, surveyYear - Lattice.FirstEntryYear) / Simd.Width) + 1)));

    public void Apply(double[] values, Matrix actual, Matrix reported)
    {
        var (five, ten, sparing) = parameters.Of(values);
        reported.All.Clear();
        for (var row = 0; row < moves.Length; row++)
        {
            var move = moves[row];
            var forgetting = 1 - (sparing * freshness[row]);
            Lanes fiveChance = Simd.Of(five * forgetting), tenChance = Simd.Of(ten * forgetting);
            Span<Lanes> people = actual.Lanes(row), fivePossible = possible.Lanes(move.Five), tenPossible = possible.Lanes(move.Ten);
            Span<Lanes> same = reported.Lanes(row), atFive = reported.Lanes(move.Five), atTen = reported.Lanes(move.Ten);
            for (var i = move.FirstVector; i < move.EndVector; i++)
            {
                var toFive = people[i] * fiveChance * fivePossible[i];
                var toTen = people[i] * tenChance * tenPossible[i];
                same[i] += people[i] - toFive - toTen;
                atFive[i] += toFive;
                atTen[i] += toTen;
            }
        }
    }

    /// <summary>The adjoint of <see cref="Apply"/>. It replaces <paramref name="actual"/> with the gradient with respect to it.</summary>
    public void Reverse(double[] values, Matrix actual, Matrix reportedGradient, double[] gradient)
    {
        var (five, ten, sparing) = parameters.Of(values);
        Lanes byFive = Lanes.Zero, byTen = Lanes.Zero, bySparing = Lanes.Zero;
        for (var row = 0; row < moves.Length; row++)
        {
            var move = moves[row];
            var forgetting = 1 - (sparing * freshness[row]);
            Lanes fiveChance = Simd.Of(five * forgetting), tenChance = Simd.Of(ten * forgetting), rowFive = Lanes.Zero, rowTen = Lanes.Zero;
            Span<Lanes> people = actual.Lanes(row), fivePossible = possible.Lanes(move.Five), tenPossible = possible.Lanes(move.Ten);
            Span<Lanes> same = reportedGradient.Lanes(row), atFive = reportedGradient.Lanes(move.Five), atTen = reportedGradient.Lanes(move.Ten);
            for (var i = move.FirstVector; i < move.EndVector; i++)
            {
                var fiveGain = (atFive[i] - same[i]) * fivePossible[i];
                var tenGain = (atTen[i] - same[i]) * tenPossible[i];
                rowFive += people[i] * fiveGain;
                rowTen += people[i] * tenGain;
                people[i] = same[i] + (fiveGain * fiveChance) + (tenGain * tenChance);
            }

            byFive += rowFive * fiveChance;
            byTen += rowTen * tenChance;
            bySparing -= ((rowFive * five) + (rowTen * ten)) * freshness[row];
        }

        gradient[parameters.Five] += Simd.Sum(byFive) * HeapingParameters.LogChanceSlope(values[parameters.Five]);
        gradient[parameters.Ten] += Simd.Sum(byTen) * HeapingParameters.LogChanceSlope(values[parameters.Ten]);
        gradient[parameters.Sparing] += Simd.Sum(bySparing) * sparing * (1 - sparing);
    }

    /// <summary>A value halfway between two multiples is round already, and stays.</summary>
    private static int Nearest(int value, int unit) => 2 * (value % unit) == unit ? value : (value + (unit / 2)) / unit * unit;

    /// <summary>The rows that one row's people round to, and the vectors of the row that can hold anyone.</summary>
    private readonly record struct Move(int Five, int Ten, int FirstVector, int EndVector);
}
