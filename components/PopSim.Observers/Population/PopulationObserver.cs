using System.ComponentModel;
using System.Text.Json;
using PopSim.Components;
using PopSim.Engine;
using Component = PopSim.Engine.Component;

namespace PopSim.Observers;

/// <summary>Records the true population on 1 July of chosen years, with every trait of people and households that is marked as reported.</summary>
public sealed class PopulationObserver : Component
{
    /// <inheritdoc/>
    protected override void Setup(ModelBuilder model)
    {
        var settings = model.Settings("population_observer", new PopulationObserverSettings());
        var recorder = Recorder.Of(model);
        if (!settings.Enabled || settings.Years.Count == 0 || !recorder.IsRecording)
        {
            return;
        }

        var dataset = recorder.Declare(DatasetNames.Population, DatasetKind.Population);
        var (presence, households) = (model.Use(People.Presence), model.Use(People.Household));
        Trait[] traits = [];
        model.AfterSetup(whole =>
        {
            var reported = whole.Traits.Where(trait => trait.Reported).ToList();
            traits = [.. reported.Where(trait => trait.Table == People.Table)
                .UnionBy(reported.Where(trait => trait.Table == Homes.Table), trait => trait.Name)];
            dataset.Definition =
                JsonSerializer.Serialize(traits.Select(trait => new ReportedTrait(trait.Name, trait.Kind, trait.Labels)), JournalFormat.Json);
        });
        model.EachYear(7, 1, today =>
        {
            if (settings.Years.Contains(today.Year))
            {
                recorder.Observe(dataset, today.Year, addParts: entry => Array.ForEach(traits, trait => Record(trait, today, entry)));
            }
        });

        void Record(Trait trait, Day today, EntryWriter entry)
        {
            using var buffer = new Scratch<long>();
            var cells = buffer.Take(presence.Table.Count);
            var ofHousehold = trait.Table == Homes.Table;
            for (var person = 0; person < cells.Length; person++)
            {
                var value = presence[person] == Presence.Resident ? trait.Of(ofHousehold ? households[person] : person, today) : double.NaN;
                cells[person] = ReportedTrait.Store(value, trait.Kind);
            }

            entry.Add(trait.Name, cells);
        }
    }
}

internal sealed record PopulationObserverSettings
{
    [Description("Whether the true population is recorded.")]
    public bool Enabled { get; init; } = true;

    [Description("The years on whose 1 July it is recorded. Those outside the run are skipped.")]
    [Between(1, 9999)]
    public IReadOnlyList<int> Years { get; init; } = [2019, 2020, 2030, 2040];
}

/// <summary>A column that a component adds to the true population. Its part has a cell for each row of people.</summary>
internal sealed record ReportedTrait(string Name, TraitKind Kind, IReadOnlyList<string> Labels)
{
    /// <summary>Codes a value so that 0 means none, and small whole numbers stay small.</summary>
    public static long Store(double value, TraitKind kind) =>
        double.IsNaN(value) ? 0 : 1 + (kind == TraitKind.Number ? BitConverter.DoubleToInt64Bits(value) : IntegerCodec.ZigZag((long)value));

    public static long WholeNumber(long cell) => IntegerCodec.UnZigZag(cell - 1);

    public static double Number(long cell) => BitConverter.Int64BitsToDouble(cell - 1);
}
