using System.Globalization;
using System.Runtime.InteropServices;

namespace PopSim.Engine;

/// <summary>
/// One hazard's events in the current step, by day. A row's uniform draw u gives the waiting time -ln(1 - u) / rate,
/// so lowering a rate only ever delays or removes events. The kernel discards the draws too large for any rate.
/// </summary>
internal sealed class HazardQueue(Hazard hazard, RandomStream stream, Clock clock, VectorWidth width)
{
    private const double DrawsPerUnit = 4294967296.0;
    private const double RoundingSlack = 1 + 1e-9;

    private readonly List<int>[] due = [.. Enumerable.Range(0, clock.StepDays).Select(_ => new List<int>())];
    private readonly uint[] stratumThresholds = new uint[Strata.Count];
    private readonly List<int> linked = [];
    private double ceilingPerYear;
    private ulong salt;

    public Hazard Hazard => hazard;

    private double StepYears => clock.StepDays / Day.PerYear;

    private Day Middle => clock.StepStart + (clock.StepDays / 2);

    public void BeginStep()
    {
        ceilingPerYear = hazard.Ceiling.EventsPerYear * RoundingSlack;
        salt = Keys.Combine(stream.Key, clock.Today.Number);
        for (var stratum = 0; stratum < hazard.StratumShares.Length; stratum++)
        {
            stratumThresholds[stratum] = Threshold(hazard.StratumShares[stratum]);
        }
    }

    /// <summary>Queues this step's first event for each of a block of rows.</summary>
    public void Select(ReadOnlySpan<int> rows, ReadOnlySpan<uint> low, ReadOnlySpan<uint> high, Span<int> scratch)
    {
        if (ceilingPerYear == 0)
        {
            return;
        }

        var hits = scratch[..SelectionKernel.Select(width, low, high, salt, Threshold(1), scratch)];
        var (years, middle) = (StepYears, Middle);
        var strata = hazard.Strata is null ? [] : hazard.Strata.At(middle);
        var active = hazard.Table.Active;
        foreach (var hit in strata.IsEmpty ? hits : WithinStratumLimits(hits, rows, low, high, strata))
        {
            var row = rows[hit];
            if (active[row])
            {
                var rate = Checked(row, middle, strata.IsEmpty ? ceilingPerYear : ceilingPerYear * hazard.StratumShares[strata[row]]);
                var draw = (SelectionKernel.Draw(low[hit], high[hit], salt) + 0.5) * (1 / DrawsPerUnit);
                if (draw < rate * years)
                {
                    Queue(row, draw, rate, firstDay: 0);
                }
            }
        }
    }

    /// <summary>Exposes a row from tomorrow to the end of the step: a new row, or one that has just had this event.</summary>
    public void ExposeFromTomorrow(int row)
    {
        var firstDay = clock.Today - clock.StepStart + 1;
        var days = clock.StepDays - firstDay;
        var draw = stream.For(hazard.Table.KeyOf(row), clock.Today).Uniform();
        if (draw * Day.PerYear < ceilingPerYear * days && hazard.Table.IsActive(row))
        {
            Queue(row, draw, hazard.RateOf(row, clock.Today + 1 + (days / 2)).EventsPerYear, firstDay);
        }
    }

    public bool HasEventsToday() => due[clock.Today - clock.StepStart].Count > 0;

    /// <summary>Applies today's events. One is dropped if an earlier event removed the row or ended its risk.</summary>
    public void Play()
    {
        var today = clock.Today;
        var rows = due[today - clock.StepStart];
        Prefetch(CollectionsMarshal.AsSpan(rows));
        foreach (var row in CollectionsMarshal.AsSpan(rows))
        {
            if (hazard.Table.IsActive(row) && hazard.RateOf(row, today).EventsPerYear > 0)
            {
                hazard.Apply(row, today);
                ExposeFromTomorrow(row);
            }
        }

        rows.Clear();
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(ceilingPerYear);
        foreach (var rows in due)
        {
            writer.WriteArray<int>(CollectionsMarshal.AsSpan(rows));
        }
    }

    public void Load(BinaryReader reader)
    {
        ceilingPerYear = reader.ReadDouble();
        foreach (var rows in due)
        {
            rows.AddRange(reader.ReadArray<int>());
        }
    }

    private void Prefetch(ReadOnlySpan<int> rows)
    {
        hazard.Table.Prefetch(rows);
        foreach (var column in hazard.Touched)
        {
            column.Prefetch(rows);
        }

        linked.Clear();
        foreach (var row in hazard.Link is null ? [] : rows)
        {
            if (hazard.Link![row] is not Table.None and var target)
            {
                linked.Add(target);
            }
        }

        foreach (var column in hazard.TouchedByLink)
        {
            column.Prefetch(CollectionsMarshal.AsSpan(linked));
        }
    }

    private uint Threshold(double shareOfCeiling) => (uint)Math.Min(uint.MaxValue, shareOfCeiling * ceilingPerYear * StepYears * DrawsPerUnit);

    /// <summary>Compacts the hits without a branch, which would be mispredicted about half the time.</summary>
    private Span<int> WithinStratumLimits(Span<int> hits, ReadOnlySpan<int> rows, ReadOnlySpan<uint> low, ReadOnlySpan<uint> high, ReadOnlySpan<byte> strata)
    {
        var (kept, thresholds, stepSalt) = (0, stratumThresholds, salt);
        foreach (var hit in hits)
        {
            hits[kept] = hit;
            kept += SelectionKernel.Draw(low[hit], high[hit], stepSalt) <= thresholds[strata[rows[hit]]] ? 1 : 0;
        }

        return hits[..kept];
    }

    /// <summary>A day's rows are kept in order, so that the order in which they were found has no effect.</summary>
    private void Queue(int row, double draw, double ratePerYear, int firstDay)
    {
        var day = firstDay - (Math.Log(1 - draw) / ratePerYear * Day.PerYear);
        if (ratePerYear > 0 && day < due.Length)
        {
            var rows = due[(int)day];
            var position = rows.Count == 0 || rows[^1] < row ? ~rows.Count : rows.BinarySearch(row);
            if (position < 0)
            {
                rows.Insert(~position, row);
            }
        }
    }

    private double Checked(int row, Day day, double maximum)
    {
        var rate = hazard.RateOf(row, day).EventsPerYear;
        return rate >= 0 && rate <= maximum ? rate : throw OutOfRange(rate, maximum);
    }

    private PopSimException OutOfRange(double rate, double maximum) => new(string.Create(
        CultureInfo.InvariantCulture,
        $"Rate '{hazard.Name}' came to {rate:G6} per year, outside 0 to its declared maximum of {maximum:G6}. Raise the maximum of its source or modifier."));
}
