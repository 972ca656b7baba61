using System.Globalization;
using PopSim.Engine;

namespace PopSim.Analysis;

/// <summary>Draws a life as a timeline with a lane for each track, and lists its days and records.</summary>
internal static class BiographyPage
{
    private const double Left = 84, Right = 990, Top = 24, Lane = 34, LetterWidth = 7;

    private static readonly string[] LaneOrder = ["household", "place", "union", "children", "job", Life.Income];

    public static HtmlPage Of(Biography biography)
    {
        var page = new HtmlPage(biography.Name).Paragraph($"{biography.Life.Description}. simulant_id {biography.SimulantId}. This person is synthetic.");
        Biography[] lives = biography.Original is { } original ? [biography, original] : [biography];
        var span = lives.SelectMany(life => life.Entries.Select(entry => entry.Date).Append(LastDay(life))).Select(Year).ToList();
        foreach (var life in lives)
        {
            page.Section(life.Change is { } change ? $"The clone, with {change}" : lives.Length > 1 ? "The life in the run" : "Timeline")
                .Add(Timeline(life, span));
            var days =
                HtmlPage.TableOf(["Date", "Age", "What happened"], life.Days.Select(day => (string[])[day.Date.ToString(), $"{day.Age}", day.What]));
            page.Add(Markup.Of($"<details {(lives.Length == 1 ? "open" : "")}><summary>Day by day</summary>{days}</details>"));
        }

        if (biography.Records.Count > 0)
        {
            page.Section("Records");
        }

        foreach (var records in biography.Records)
        {
            var heading = Markup.Of($"<b>{records.Dataset}</b>: {records.Rows.Count}, {(records.IsNoised ? "as written" : "before noise")}");
            page.Add(Markup.Of($"<details class=wide><summary>{heading}</summary>{HtmlPage.TableOf(records.Columns, records.Rows)}</details>"));
        }

        return page;
    }

    private static double Year(Day day) => 1970 + (day.Number / Day.PerYear);

    private static Day LastDay(Biography life) => life.Entries.FirstOrDefault(entry => entry is { Track: Life.Event, Text: "death" })?.Date ?? life.End;

    private static Markup Timeline(Biography life, List<double> span)
    {
        var x = new Scale(span, Left, Right, roundEnds: false);
        var tracks = LaneOrder.Where(track => life.Entries.Any(entry => entry.Track == track)).Append(Life.Event).ToList();
        var bottom = Top + (tracks.Count * Lane);
        var ticks = x.Ticks.Select(
            year => Markup.Of($"<path d='M{x[year]} {Top - 4}V{bottom}' stroke='#d5dae1'/>{Chart.Text(x[year], 14, "middle", Invariant(year))}"));
        var lanes = tracks.Select((track, i) =>
        {
            var (entries, top) = (life.Entries.Where(entry => entry.Track == track).ToList(), Top + (i * Lane));
            var drawing = track == Life.Event ? Events(entries, x, top) : Spells(entries, LastDay(life), x, top);
            return Markup.Of($"{Chart.Text(Left - 8, top + 19, "end", track == Life.Event ? "events" : track)}{drawing}");
        });
        return Markup.Of($"""
            <div class=scroll tabindex=0><svg viewBox='0 0 {Right + 20} {bottom + 4}' role=img aria-label='Timeline' font-size=12 fill='#1c2430' class=timeline>{ticks}{lanes}</svg></div>
            """);
    }

    private static Markup Spells(List<LifeEntry> entries, Day end, Scale x, double top)
    {
        var highest = entries.Max(Dollars);
        return Markup.Join(entries.Index().Where(spell => spell.Item.Text.Length > 0).Select(spell =>
        {
            var (i, entry) = spell;
            var (left, right) = (x[Year(entry.Date)], x[Year(i + 1 < entries.Count ? entries[i + 1].Date : end)]);
            var height = (Lane - 6) * (highest > 0 ? Dollars(entry) / highest : 1);
            var room = (int)((right - left - 6) / LetterWidth);
            var label = entry.Text.Length <= room ? entry.Text : room < 5 || highest > 0 ? "" : $"{entry.Text[..(room - 1)]}…";
            return Markup.Of($"""
                <g><title>{entry.Date.ToString()}: {entry.Text}</title><path d='M{left} {top + Lane - 6}v{-height}H{right}v{height}z' fill='{(i % 2 == 0 ? "#b9ddf5" : "#f8dca4")}' stroke='#fff'/>
                {Chart.Text(left + 4, top + 19, "start", label)}</g>
                """);
        }));
    }

    private static Markup Events(List<LifeEntry> entries, Scale x, double top)
    {
        // Job changes are many and already have a lane. Other events are named where there is room.
        var free = 0.0;
        return Markup.Join(entries.Where(entry => entry.Text != "job_change").Select(entry =>
        {
            var (at, name) = (x[Year(entry.Date)], entry.Text.Replace('_', ' '));
            var half = name.Length * LetterWidth / 2;
            var centre = Math.Min(at, Right + 18 - half);
            var label = centre - half > free ? Chart.Text(centre, top + 28, "middle", name) : Markup.Empty;
            free = centre - half > free ? centre + half + 4 : free;
            return Markup.Of($"<g><title>{entry.Date.ToString()}: {name}</title><path d='M{at} {top + 2}l5 6l-5 6l-5 -6z' fill='#0072b2'/>{label}</g>");
        }));
    }

    private static double Dollars(LifeEntry entry) =>
        entry is { Track: Life.Income, Text: ['$', .. var amount] } ? double.Parse(amount, NumberStyles.Number, CultureInfo.InvariantCulture) : 0;

    private static string Invariant(double value) => value.ToString("0.#", CultureInfo.InvariantCulture);
}
