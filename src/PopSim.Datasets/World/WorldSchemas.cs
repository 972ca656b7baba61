using System.Text.Json;
using PopSim.Engine;
using PopSim.Observers;

namespace PopSim.Datasets;

/// <summary>Gives each dataset of a world its schema.</summary>
internal static class WorldSchemas
{
    public static DatasetSchema Of(ObservedDataset dataset) => dataset.Kind switch
    {
        DatasetKind.Census => DatasetSchemas.Census,
        DatasetKind.Survey when dataset.Name == DatasetNames.Acs => DatasetSchemas.Acs,
        DatasetKind.Survey when dataset.Name == DatasetNames.Cps => DatasetSchemas.Cps,
        DatasetKind.Survey => DatasetSchemas.Survey(dataset.Name),
        DatasetKind.Wic => DatasetSchemas.Wic,
        DatasetKind.Jobs => DatasetSchemas.W2,
        DatasetKind.TaxReturns => DatasetSchemas.Form1040,
        DatasetKind.SocialSecurity => Definition<SsaSettings>(dataset).NameChanges ? DatasetSchemas.SsaWithNameChanges : DatasetSchemas.Ssa,
        DatasetKind.Population => DatasetSchemas.Population(AddedTraits(dataset).Select(ColumnOf)),
        DatasetKind.Events => DatasetSchemas.Events,
        _ => Definition<StoredSchema>(dataset).Restore(dataset.Name),
    };

    /// <summary>The reported traits that the true population does not have a column for already.</summary>
    public static List<ReportedTrait> AddedTraits(ObservedDataset population)
    {
        var own = DatasetSchemas.Population();
        return Definition<List<ReportedTrait>>(population).FindAll(trait => !own.Has(trait.Name));
    }

    private static DatasetColumn ColumnOf(ReportedTrait trait)
    {
        var kind = trait.Kind switch
        {
            TraitKind.Category when trait.Labels.Count > 0 => ColumnKind.Category,
            TraitKind.Flag => ColumnKind.Boolean,
            TraitKind.Number => ColumnKind.Real,
            TraitKind.Date => ColumnKind.Date,
            _ => ColumnKind.Integer,
        };
        return new DatasetColumn(trait.Name, kind, "Added by a component.") { Options = kind == ColumnKind.Category ? trait.Labels : [] };
    }

    private static T Definition<T>(ObservedDataset dataset) =>
        JsonSerializer.Deserialize<T>(dataset.Definition ?? "", JournalFormat.Json)
        ?? throw new InvalidDataException($"{dataset.Name} has no definition.");
}
