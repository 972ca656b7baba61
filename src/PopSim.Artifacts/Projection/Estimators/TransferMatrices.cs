using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Estimates what children take from their mothers: a share for each pair of categories, by the mother's nativity.</summary>
internal static class TransferMatrices
{
    /// <summary>A row with fewer records is pooled with the same row for the other nativity.</summary>
    private const int LeastRecords = 30;

    /// <exception cref="InputException">No mother is in one of the categories.</exception>
    public static TableRows Estimate<T>(string name, IReadOnlyList<Transfer> transfers, Action<string> note)
        where T : struct, Enum
    {
        var labels = Labels.Of<T>();
        var rows = new TableRows(name, "mother_born_in_us", "mother", "child", "share", "records");
        foreach (var (from, label) in labels.Index())
        {
            var pooled = transfers.Where(transfer => transfer.From == from && transfer.Weight > 0).ToList();
            if (pooled.Count == 0)
            {
                throw new InputException($"The matrix '{name}' has no data for mothers who are {label}. Add files that have some.");
            }

            foreach (var bornInUs in new[] { false, true })
            {
                var own = pooled.FindAll(transfer => transfer.MotherBornInUs == bornInUs);
                if (own.Count < LeastRecords)
                {
                    var nativity = bornInUs ? "US-born" : "foreign-born";
                    note($"The matrix '{name}' has {own.Count} records for {nativity} mothers who are {label}, so both nativities are pooled.");
                    own = pooled;
                }

                for (var to = 0; to < labels.Count; to++)
                {
                    var share = own.Where(transfer => transfer.To == to).Sum(transfer => transfer.Weight) / own.Sum(transfer => transfer.Weight);
                    rows.Add(bornInUs ? 1 : 0, from, to, Math.Round(share, 4), (double)own.Count);
                }
            }
        }

        return rows;
    }
}
