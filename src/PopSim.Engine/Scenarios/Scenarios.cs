using System.ComponentModel;

namespace PopSim.Engine;

/// <summary>Multiplies rates for chosen groups and periods, as the <c>scenarios</c> section of a spec says.</summary>
public sealed class Scenarios : Component
{
    /// <inheritdoc/>
    protected override void Setup(ModelBuilder model)
    {
        foreach (var (name, change) in model.Settings("scenarios", new Dictionary<string, RateChange>()))
        {
            var (tabulator, path, stream) = (Tabulator.Of(model), $"scenarios.{YamlScalar.Shorten(name)}", model.Stream($"scenario {name}"));
            if (change.Until <= change.From)
            {
                model.Refuse($"{path}.until: {change.Until} is not after 'from', {change.From}. Move one of them.");
            }

            tabulator.WhenReady(assembled =>
            {
                var hazard = SpecKey.At($"{path}.rate", () => assembled.Hazard(change.Rate));
                var active = new ActiveChange(change, Filter.Of(tabulator.Variables, hazard.Table, change.Where, path), hazard.Table, model.Clock, stream);
                model.Modify(hazard.Name, () => active.Maximum, active.RelativeRisk);
            });
        }
    }

    private sealed class ActiveChange(RateChange change, Filter group, Table table, Clock clock, RandomStream stream)
    {
        private readonly Day from = change.From ?? new(int.MinValue);
        private readonly Day until = change.Until ?? new(int.MaxValue);

        public double Maximum => from < StepEnd && clock.StepStart < until ? Math.Max(1, change.Multiply) : 1;

        private Day StepEnd => clock.StepStart + clock.StepDays;

        public double RelativeRisk(int row, Day day)
        {
            if (StepEnd <= from || until <= clock.StepStart || !group.Holds(row, day))
            {
                return 1;
            }

            if (from <= clock.StepStart && StepEnd <= until)
            {
                return change.Multiply;
            }

            // The period starts or ends inside this step. Events are chosen ahead at the higher rate,
            // and thinned on their day to the rate of that day, so the change keeps to its dates.
            var wanted = from <= day && day < until ? change.Multiply : 1;
            return day != clock.Today || stream.For(table.KeyOf(row), day).Chance(wanted / Maximum) ? Maximum : 0;
        }
    }
}

internal sealed record RateChange
{
    [Description("The name of the rate, such as mortality.")]
    public required string Rate { get; init; }

    [Description("What the rate is multiplied by. 0 prevents the event."), Between(0, 1000)]
    public required double Multiply { get; init; }

    [Description("The group: rows with one of the listed values in every listed column. Empty is everyone.")]
    public Dictionary<string, string[]> Where { get; init; } = [];

    [Description("The first day of the change. Null is the start of the run.")]
    public Day? From { get; init; }

    [Description("The first day after the change. Null is never.")]
    public Day? Until { get; init; }
}
