using PopSim.Components;
using PopSim.Engine;

namespace PopSim.Observers;

/// <summary>Records each year's jobs on the next 1 January, for W-2 and 1099 forms, and who files a 1040 on the 15 April after.</summary>
public sealed class TaxObserver : Component
{
    /// <inheritdoc/>
    protected override void Setup(ModelBuilder model)
    {
        var settings = model.Settings("tax_observer", new TaxSettings());
        var recorder = Recorder.Of(model);
        if (!settings.Enabled || !recorder.IsRecording)
        {
            return;
        }

        var jobs = recorder.Declare(DatasetNames.W2, DatasetKind.Jobs);
        var returns = recorder.Declare(DatasetNames.Form1040, DatasetKind.TaxReturns);
        var log = recorder.Keep(
            new Log(jobs) { WholeYearsOnly = true, Settings = new JobLogSettings(settings.ContractorShare, model.Clock.Start.Number) });
        var endedJobs = new JobLog(model, recorder, log);
        model.On<JobEnding>(ending => endedJobs.Add(ending.Person));
        model.EachYear(4, 15, today =>
        {
            if (jobs.Years.Contains(today.Year - 1))
            {
                recorder.Observe(returns, today.Year - 1, settings);
            }
        });
    }
}
