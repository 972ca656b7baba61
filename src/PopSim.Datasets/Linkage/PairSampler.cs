using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>Chooses the people of two files so that the files have the asked sizes and overlap.</summary>
internal sealed class PairSampler
{
    private readonly PairOptions options;
    private readonly ulong key;

    /// <summary>Everyone in either dataset, with their rows in each, in random order.</summary>
    private readonly Person[] people;

    public PairSampler(PairOptions options, Dictionary<long, int> leftRows, Dictionary<long, int> rightRows)
    {
        (this.options, key) = (options, Keys.Combine(Keys.Of("pair sample"), options.Seed));
        people = [.. leftRows.Keys.Union(rightRows.Keys).Select(id => new Person(id, leftRows.GetValueOrDefault(id), rightRows.GetValueOrDefault(id)))];
        Array.Sort(Array.ConvertAll(people, person => Keys.Combine(key, person.Id)), people);
    }

    /// <summary>Refuses options that no data could satisfy.</summary>
    public static void Check(PairOptions options)
    {
        if (options.Left.Size < 0 || options.Right.Size < 0)
        {
            throw new InputException($"A size is {Math.Min(options.Left.Size ?? 0, options.Right.Size ?? 0)}, but must be a number of rows from 0.");
        }

        if (options.Overlap is { } overlap and not (>= 0 and <= 1))
        {
            throw new InputException(FormattableString.Invariant($"The overlap is {overlap}, but must be a share from 0 to 1, such as 0.8."));
        }

        if (options.Overlap is not null && (options.Left.Size is null || options.Right.Size is null))
        {
            throw new InputException("An overlap needs the size of both files. Give both sizes, or leave the overlap out.");
        }
    }

    public (HashSet<long> Left, HashSet<long> Right) Choose()
    {
        var leftSize = SizeOf("left", options.Left, people.Sum(person => (long)person.Left));
        var rightSize = SizeOf("right", options.Right, people.Sum(person => (long)person.Right));
        if (options.Overlap is not { } overlap)
        {
            var (left, right) = (new Sample(leftSize), new Sample(rightSize));
            Array.ForEach(people, person => left.TryAdd(person.Id, person.Left));
            foreach (var person in people.OrderBy(person => Keys.Combine(key + 1, person.Id)))
            {
                right.TryAdd(person.Id, person.Right);
            }

            return (left.People, right.People);
        }

        // A plain random order keeps both files representative. When it leaves one short, people whom only one file can use go first.
        var shared = (long)Math.Round(overlap * Math.Min(leftSize, rightSize));
        return Fill(leftSize, rightSize, shared, people) ?? Fill(leftSize, rightSize, shared, people.OrderBy(person => person.InBoth))
            ?? throw new InputException(
                $"There are too few people for files of {leftSize} and {rightSize} rows that share only {shared}. "
                + "Raise the overlap, lower a size, or run a larger population.");
    }

    private static long SizeOf(string side, PairFile file, long available) => !(file.Size > available)
        ? file.Size ?? available
        : throw new InputException($"The {side} file is to have {file.Size} rows, but {file.Dataset} has only {available} after noise. "
            + "Lower its size, or run a larger population.");

    private (HashSet<long>, HashSet<long>)? Fill(long leftSize, long rightSize, long sharedRows, IEnumerable<Person> others)
    {
        var (left, right, missing) = (new Sample(leftSize), new Sample(rightSize), sharedRows);
        foreach (var person in people.Where(person => person.InBoth))
        {
            var rows = leftSize <= rightSize ? person.Left : person.Right;
            if (rows <= missing && left.Fits(person.Left) && right.Fits(person.Right))
            {
                left.TryAdd(person.Id, person.Left);
                right.TryAdd(person.Id, person.Right);
                missing -= rows;
            }
        }

        if (missing > 0)
        {
            throw new InputException($"The overlap needs {sharedRows} rows of the smaller file to have a match, but only {sharedRows - missing} can. "
                + "Lower the overlap, change the sizes, or run a larger population.");
        }

        foreach (var person in others.Where(person => !left.People.Contains(person.Id)))
        {
            var leftFirst = new Draws(Keys.Combine(key, person.Id)).Uniform() * (left.Room + right.Room) < left.Room;
            if (!(leftFirst && left.TryAdd(person.Id, person.Left)) && !right.TryAdd(person.Id, person.Right))
            {
                left.TryAdd(person.Id, person.Left);
            }
        }

        return left.Room + right.Room == 0 ? (left.People, right.People) : null;
    }

    private readonly record struct Person(long Id, int Left, int Right)
    {
        public bool InBoth => Left > 0 && Right > 0;
    }

    private sealed class Sample(long size)
    {
        public HashSet<long> People { get; } = [];

        public long Room { get; private set; } = size;

        public bool Fits(int rows) => rows > 0 && rows <= Room;

        public bool TryAdd(long person, int rows)
        {
            var added = Fits(rows) && People.Add(person);
            Room -= added ? rows : 0;
            return added;
        }
    }
}
