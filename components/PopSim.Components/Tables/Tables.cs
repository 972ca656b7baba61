using System.ComponentModel;
using PopSim.Engine;
using Component = PopSim.Engine.Component;

namespace PopSim.Components;

/// <summary>Fills the default tables, and those under <c>tables</c> in the spec. A declared table replaces a default one of the same name.</summary>
public sealed class Tables : Component
{
    /// <inheritdoc/>
    protected override void Setup(ModelBuilder model)
    {
        var declared = model.Settings("tables", new Dictionary<string, TableSpec>());
        var defaults = model.Settings("default_tables", new DefaultSettings());
        var tabulator = Tabulator.Of(model);
        tabulator.Describe(DescribeLives(model));
        if (defaults.Enabled)
        {
            foreach (var (name, table) in DefaultTables.All(model.Clock.Start.Year).Where(table => !declared.ContainsKey(table.Name)))
            {
                tabulator.Add(name, table with { Optional = true, Scale = defaults.Scale });
            }
        }

        foreach (var (name, table) in declared)
        {
            tabulator.Add(name, table);
        }
    }

    private static Lives DescribeLives(ModelBuilder model)
    {
        var (household, mother) = (model.Optional(People.Household), model.Optional(People.Mother));
        var (reference, place) = (model.Optional(Homes.Reference), model.Optional(Homes.Place));
        var area = Area.Of(model);
        MoveHistory.Keep(model, area, household, place);
        return new(People.Table)
        {
            // People in group quarters have no reference person, and count one by one.
            Head = person => household[person] is >= 0 and var home && reference[home] is >= 0 and var head ? head : person,
            Mother = person => mother[person],
            Owners = new Dictionary<TableKey, Func<int, int>> { [Homes.Table] = home => reference[home] },
            FixedColumns = [People.Sex.Name, People.Race.Name, People.BornInUs.Name, People.BirthDate.Name, "birth_year", Cohort.Generation.Name],
            PresenceEvents = ["death", "emigration", "immigration"],
            RealSize = () => place.IsProvided ? area.Population : null,
        };
    }

    private sealed record DefaultSettings
    {
        [Description("Whether to fill the default tables, which most checks and charts need.")]
        public bool Enabled { get; init; } = true;

        [Description("Whether their totals are scaled up to the real population.")]
        public bool Scale { get; init; }
    }
}
