using System.Runtime.InteropServices;
using PopSim.Components;
using PopSim.Engine;

namespace PopSim.Observers;

/// <summary>The part of a job that fell in one year.</summary>
/// <param name="Person">The row.</param>
/// <param name="Employer">The employer's number.</param>
/// <param name="FirstDay">The first day worked in the year.</param>
/// <param name="Wages">Whole dollars, at least one.</param>
internal readonly record struct Job(int Person, int Employer, Day FirstDay, int Wages);

/// <summary>Rebuilds each year's jobs and wages, as a journal is read forward.</summary>
internal sealed class TaxYear(Frame frame) : IDisposable
{
    private readonly Scratch<int> openingEmployers = new();
    private readonly Scratch<short> openingScores = new();
    private readonly Scratch<long> wages = new();
    private readonly Scratch<int> starts = new();
    private readonly Scratch<Job> sorted = new();
    private readonly List<Job> jobs = [];
    private int people;

    /// <summary>Every job held for at least a day of the year last assembled, household by household.</summary>
    public ReadOnlySpan<Job> Jobs => sorted.Array.AsSpan(0, jobs.Count);

    /// <summary>That year's wages by row, for everyone who had been born or had arrived by its end.</summary>
    public ReadOnlySpan<long> Wages => wages.Array.AsSpan(0, people);

    /// <summary>Works out a year from its log. The frame must be the one that closed it.</summary>
    public void Assemble(Entry entry, IncomeScale incomes)
    {
        var (first, midyear, end) = (new Day(entry.Year, 1, 1), new Day(entry.Year, 7, 1), entry.Day);
        people = frame.PeopleCount;
        var runStart = new Day(entry.Settings<JobLogSettings>().FirstDay);
        jobs.Clear();
        wages.Take(people).Clear();

        long[] rows = entry.Numbers(JobLog.HeldPerson), ends = entry.Numbers(JobLog.HeldEnd);
        for (var i = 0; i < rows.Length; i++)
        {
            var person = (int)rows[i];
            Add(person, openingEmployers.Array[person], openingScores.Array[person], first, new Day((int)ends[i]));
        }

        (rows, ends) = (entry.Numbers(JobLog.Person), entry.Numbers(JobLog.End));
        long[] lengths = entry.Numbers(JobLog.Days), employers = entry.Numbers(JobLog.Employer), scores = entry.Numbers(JobLog.Score);
        for (var i = 0; i < rows.Length; i++)
        {
            Add((int)rows[i], (int)employers[i], (short)scores[i], new Day((int)(ends[i] - lengths[i])), new Day((int)ends[i]));
        }

        for (var person = 0; person < people; person++)
        {
            if (frame.IsResident(person))
            {
                Add(person, frame.Employer[person], frame.IncomeScore[person], frame.JobStart[person], end);
            }
        }

        SortByHousehold();

        void Add(int person, int employer, short score, Day start, Day stop)
        {
            // Someone who changes jobs on the run's first day has two that seem to date from before it. The earlier one gets no days.
            start = start < first || (start <= runStart && stop > runStart) ? first : start;
            if (employer != 0 && stop > start)
            {
                // Pay depends on age, which is taken on the day worked that is nearest to 1 July.
                var payDay = new Day(Math.Clamp(midyear.Number, start.Number, stop.Number - 1));
                var salary = incomes.Dollars(score, Math.Max(0, frame.Age(person, payDay)), frame.Sex[person], frame.Race[person]);
                var earned = (int)Math.Max(1, Math.Round((double)salary * (stop - start) / (end - first)));
                jobs.Add(new Job(person, employer, start, earned));
                wages.Array[person] += earned;
            }
        }
    }

    /// <summary>Notes the jobs held on 1 January. Call it after each year's log, whether or not that year is assembled.</summary>
    public void OpenNextYear()
    {
        frame.Employer.Values.CopyTo(openingEmployers.Take(frame.PeopleCount));
        frame.IncomeScore.Values.CopyTo(openingScores.Take(frame.PeopleCount));
    }

    public void Dispose()
    {
        openingEmployers.Dispose();
        openingScores.Dispose();
        wages.Dispose();
        starts.Dispose();
        sorted.Dispose();
    }

    /// <summary>A counting sort. Rendering then reads the frame nearly in order, and spells each address once.</summary>
    private void SortByHousehold()
    {
        var next = starts.Take(frame.HouseholdCount + 1);
        next.Clear();
        foreach (var job in CollectionsMarshal.AsSpan(jobs))
        {
            next[frame.Household[job.Person] + 1]++;
        }

        for (var i = 1; i < next.Length; i++)
        {
            next[i] += next[i - 1];
        }

        var target = sorted.Take(jobs.Count);
        foreach (var job in CollectionsMarshal.AsSpan(jobs))
        {
            target[next[frame.Household[job.Person]]++] = job;
        }
    }
}
