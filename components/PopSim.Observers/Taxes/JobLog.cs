using PopSim.Components;
using PopSim.Engine;

namespace PopSim.Observers;

/// <summary>What reading a year's jobs needs besides the log.</summary>
/// <param name="ContractorShare">The share of jobs on a 1099.</param>
/// <param name="FirstDay">The run's first day. Jobs held then are taken to have been held since 1 January.</param>
internal sealed record JobLogSettings(double ContractorShare, int FirstDay);

/// <summary>
/// Logs the jobs that end in a year. Most were held on 1 January, and that day's frame describes them, so only their ends are noted.
/// Those that last to the year's end are in the closing frame.
/// </summary>
internal sealed class JobLog
{
    public const string HeldPerson = "held person", HeldEnd = "held end";
    public const string Person = "person", End = "end", Days = "days", Employer = "employer", Score = "score";

    private readonly Recorder recorder;
    private readonly Clock clock;
    private readonly List<int> yearsClosed;
    private readonly Column<int> employers;
    private readonly Column<Day> starts;
    private readonly Column<short> scores;
    private readonly LogList heldPeople, heldEnds, people, ends, lengths, loggedEmployers, loggedScores;

    public JobLog(ModelBuilder model, Recorder recorder, Log log)
    {
        (this.recorder, clock, yearsClosed) = (recorder, model.Clock, log.Dataset.Years);
        (employers, starts, scores) = (model.Optional(People.Employer), model.Optional(People.JobStart), model.Optional(People.IncomeScore));
        (heldPeople, heldEnds) = (log[HeldPerson], log[HeldEnd]);
        (people, ends, lengths, loggedEmployers, loggedScores) = (log[Person], log[End], log[Days], log[Employer], log[Score]);
    }

    public void Add(int person)
    {
        recorder.Turn();
        if (yearsClosed.Count > 0 && starts[person] < recorder.YearBegan)
        {
            heldPeople.Add(person);
            heldEnds.Add(clock.Today.Number);
        }
        else
        {
            people.Add(person);
            ends.Add(clock.Today.Number);
            lengths.Add(clock.Today - starts[person]);
            loggedEmployers.Add(employers[person]);
            loggedScores.Add(scores[person]);
        }
    }
}
