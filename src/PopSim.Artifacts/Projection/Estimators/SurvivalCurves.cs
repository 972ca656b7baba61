using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Reads a cross-section as a cohort: the fall in a share from one age or duration to the next gives a rate of leaving the state.</summary>
internal static class SurvivalCurves
{
    private const int OldestAge = SourceCells.OldestAge;
    private static readonly int[] Ages = [5, 7, 10, 15, 20, 25, 30, 40, 50, 60];
    private static readonly int[] Years = [0, 2, 5, 10, 15, 20, 30, 40, 60];
    private static readonly (int Start, int End)[] ArrivalAges = [(0, 15), (15, 35), (35, OldestAge)];

    /// <summary>Rates of shifting to English at home, and of becoming proficient in it, for the foreign-born. It needs real years of arrival.</summary>
    public static IEnumerable<TableRows> OfImmigrants(Survey survey)
    {
        var immigrants = survey.People.FindAll(person => person.Profile is { BornInUs: false, AgeAtArrival: not null, NonEnglish: not null });
        var shift = new TableRows("language_shift_immigrant", "age_at_arrival_start", "age_at_arrival_end", "race", "years_start", "years_end", "rate");
        var learning =
            new TableRows("english_acquisition_immigrant", "age_at_arrival_start", "age_at_arrival_end", "spanish", "years_start", "years_end", "rate");
        foreach (var (start, end) in ArrivalAges)
        {
            var arrivals = immigrants.FindAll(person => person.Profile.AgeAtArrival >= start && person.Profile.AgeAtArrival < end);
            AddShifts(shift, [start, end], arrivals, Years, person => person.YearsInUs!.Value, $"immigrants who arrived from age {start}");
            AddLearning(learning, [start, end], arrivals, Years, person => person.YearsInUs!.Value, $"immigrants who arrived from age {start}");
        }

        return [shift, learning];
    }

    /// <summary>The same rates for the US-born, by age and region.</summary>
    public static IEnumerable<TableRows> OfUsBorn(Survey survey)
    {
        var shift = new TableRows("language_shift_us_born", "region", "race", "age_start", "age_end", "rate");
        var learning = new TableRows("english_acquisition_us_born", "region", "spanish", "age_start", "age_end", "rate");
        foreach (var (region, name) in Factors.Region.Levels.Index())
        {
            var people = survey.People.FindAll(person =>
                person.Profile is { BornInUs: true, NonEnglish: not null } && Factors.RegionOf(person.Profile.State) == region);
            AddShifts(shift, [region], people, Ages, person => person.Age, $"the US-born in the {name}");
            AddLearning(learning, [region], people, Ages, person => person.Age, $"the US-born in the {name}");
        }

        return [shift, learning];
    }

    /// <summary>The rate between the middles of successive bands, and zero outside them. Bands are merged until the share never rises.</summary>
    /// <param name="edges">The bands' starts, and the last one's end.</param>
    /// <param name="people">Each person's age or duration, whether they are still in the state, and their weight.</param>
    /// <param name="name">Names the curve if there is nobody in it.</param>
    public static List<(int Start, int End, double Rate)> Rates(int[] edges, IEnumerable<(int Time, bool Remains, double Weight)> people, string name)
    {
        var bands = new (double Weight, double Remaining)[edges.Length - 1];
        foreach (var (time, remains, weight) in people.Where(person => person.Time >= edges[0] && person.Time < edges[^1]))
        {
            ref var band = ref bands[Array.BinarySearch(edges, time) is var found && found >= 0 ? found : ~found - 1];
            band = (band.Weight + weight, band.Remaining + (remains ? weight : 0));
        }

        // Each run of merged bands stands at its weighted middle, so that a plateau does not become a cliff.
        var runs = new List<(double Weight, double Remaining, double Time)>();
        foreach (var (band, (weight, remaining)) in bands.Index().Where(band => band.Item.Weight > 0))
        {
            runs.Add((weight, remaining, weight * (edges[band] + edges[band + 1]) / 2));
            while (runs is [.., var earlier, var later] && later.Remaining / later.Weight >= earlier.Remaining / earlier.Weight)
            {
                runs.RemoveAt(runs.Count - 1);
                runs[^1] = (earlier.Weight + later.Weight, earlier.Remaining + later.Remaining, earlier.Time + later.Time);
            }
        }

        // A share of 0 would give an infinite rate, so the curve stops at one in a thousand.
        var points = runs.Count > 0
            ? runs.ConvertAll(run => (Time: (int)Math.Round(run.Time / run.Weight), Share: Math.Max(0.001, run.Remaining / run.Weight)))
            : throw new InputException($"The curve of {name} has no data. Add PUMS files that cover them.");
        return
        [
            (0, points[0].Time, 0),
            .. points.Zip(points.Skip(1), (from, to) => (from.Time, to.Time, Digits.Round(Math.Log(from.Share / to.Share) / (to.Time - from.Time), 3))),
            (points[^1].Time, OldestAge, 0),
        ];
    }

    /// <summary>Latino and Asian people have curves of their own, and the other races share one.</summary>
    private static void AddShifts(TableRows rows, object[] stratum, List<Respondent> people, int[] edges, Func<Profile, int> time, string name)
    {
        static Race PoolOf(Race race) => race is Race.Latino or Race.Asian ? race : Race.White;
        foreach (var races in Enum.GetValues<Race>().GroupBy(PoolOf))
        {
            var members = people.Where(person => PoolOf(person.Profile.Race) == races.Key);
            var rates = Rates(edges, members.Select(p =>
                (time(p.Profile), p.Profile.NonEnglish == true, (double)p.Weight)), $"language shift for {name} ({races.Key})");
            foreach (var race in races)
            {
                rates.ForEach(band => rows.Add([.. stratum, race, band.Start, band.End, band.Rate]));
            }
        }
    }

    private static void AddLearning(TableRows rows, object[] stratum, List<Respondent> people, int[] edges, Func<Profile, int> time, string name)
    {
        foreach (var language in new[] { Language.Other, Language.Spanish })
        {
            var speakers = people.Where(person => person.Profile.Language == language && person.Profile.Proficient is not null);
            Rates(edges, speakers.Select(p =>
                (time(p.Profile), p.Profile.Proficient == false, (double)p.Weight)), $"English acquisition for {name} ({language})")
                .ForEach(band => rows.Add([.. stratum, language == Language.Spanish ? 1 : 0, band.Start, band.End, band.Rate]));
        }
    }
}
