using PopSim.Components;
using PopSim.Engine;

namespace PopSim.Observers;

/// <summary>Takes one survey's waves: when they fall, whom they visit and who answers.</summary>
internal sealed class SurveyWaves
{
    private readonly SurveySettings settings;
    private readonly Log log;
    private readonly LogList reserve;
    private readonly Recorder recorder;
    private readonly Residents residents;
    private readonly SightingLog sightings;
    private readonly StratifiedSampler sampler;
    private readonly RandomStream sampling, response;
    private readonly List<SampleUnit> sample = [];
    private readonly int shard, firstMonth;
    private int wavesOfSample;

    public SurveyWaves(ModelBuilder model, SurveySettings settings, Log log)
    {
        (this.settings, this.log, reserve) = (settings, log, log[HouseholdSurveyObserver.ReservePart]);
        (recorder, residents, shard) = (Recorder.Of(model), Residents.Of(model), model.Shard.Index);
        sightings = new SightingLog(model, log, SightingParts.Home);
        sampler = new StratifiedSampler(residents, settings.SampleRate);
        (sampling, response) = (model.Stream($"{log.Dataset.Name} sample"), model.Stream($"{log.Dataset.Name} response"));
        firstMonth = MonthNumber((settings.Start ?? new Day(model.Clock.Start.Year, 1, 1)).ToDateOnly());
        if (settings.Longitudinal)
        {
            model.Persist($"{log.Dataset.Name} panel", Save, Load);
        }
    }

    public void Dawn(Day today)
    {
        var date = today.ToDateOnly();
        if (date.Day != settings.DayOfMonth || today < settings.Start || today > settings.End
            || (MonthNumber(date) - firstMonth) % settings.IntervalMonths != 0)
        {
            return;
        }

        recorder.Turn();
        log.HasVisit = true;
        if (!settings.Longitudinal || wavesOfSample == 0 || wavesOfSample == settings.PanelWaves)
        {
            var draws = sampling.For(Keys.Combine(0, shard), today);
            sampler.Draw(ref draws, sample);
            wavesOfSample = 0;
        }

        wavesOfSample++;
        sample.ForEach(unit => Visit(unit, today));
    }

    private static int MonthNumber(DateOnly date) => (12 * date.Year) + date.Month;

    private void Visit(SampleUnit unit, Day today)
    {
        if (!unit.IsPerson)
        {
            foreach (var member in residents.Members(unit.Row))
            {
                Interview(member, unit, today);
            }
        }
        else if (residents.People.IsActive(unit.Row) && residents.InGroupQuarters(unit.Row))
        {
            // Someone who has left group quarters leaves the panel: their new household had its own chance of being in it.
            Interview(unit.Row, unit, today);
        }
    }

    private void Interview(int person, SampleUnit unit, Day today)
    {
        if (response.For(residents.People.KeyOf(person), today).Chance(settings.ResponseProbability(residents.Race[person])))
        {
            sightings.Add(person, today);
            reserve.Add(unit.IsReserve ? 1 : 0);
        }
    }

    private void Save(BinaryWriter writer)
    {
        writer.Write(wavesOfSample);
        writer.Write(sample.Count);
        foreach (var unit in sample)
        {
            writer.Write(unit.Row);
            writer.Write(unit.IsPerson);
            writer.Write(unit.IsReserve);
        }
    }

    private void Load(BinaryReader reader)
    {
        wavesOfSample = reader.ReadInt32();
        for (var remaining = reader.ReadInt32(); remaining > 0; remaining--)
        {
            sample.Add(new SampleUnit(reader.ReadInt32(), reader.ReadBoolean(), reader.ReadBoolean()));
        }
    }
}
