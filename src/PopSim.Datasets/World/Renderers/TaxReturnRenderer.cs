using System.Runtime.InteropServices;
using PopSim.Engine;
using PopSim.Observers;

namespace PopSim.Datasets;

/// <summary>A row for each Form 1040 of a year.</summary>
internal sealed class TaxReturnRenderer(ShardView view, TaxYear taxYear)
{
    private readonly List<TaxReturn> returns = [];

    public RecordBlock Render(Entry entry, StartBlock start)
    {
        new TaxReturns(view.Frame, taxYear, entry.Settings<TaxSettings>(), view.Manifest, entry.Year).File(returns);
        var block = start(returns.Count);
        var (filers, ssn, spouses) = (new PersonCells(view, block), block["ssn"], new ListedPersonCells(view, block, "spouse_"));
        var dependents = Enumerable.Range(1, TaxReturn.MostDependents).Select(n => new ListedPersonCells(view, block, $"dependent_{n}_")).ToArray();
        foreach (ref var form in CollectionsMarshal.AsSpan(returns))
        {
            if (!IsWanted(form))
            {
                continue;
            }

            var row = filers.Add(form.Filer);
            SetTaxId(ssn, row, view.Frame.TaxId[form.Filer]);
            if (form.Spouse != Table.None)
            {
                spouses.Set(row, form.Spouse);
            }

            for (var line = 0; line < form.Listed; line++)
            {
                dependents[line].Set(row, form.Dependents[line]);
            }
        }

        return block;
    }

    /// <summary>On this form an ITIN stands where the SSN would.</summary>
    private static void SetTaxId(RecordColumn column, int row, int taxId)
    {
        if (taxId != 0)
        {
            column.Set(row, taxId);
        }
    }

    private bool IsWanted(in TaxReturn form)
    {
        var isWanted = view.Wants(form.Filer) || view.Wants(form.Spouse);
        for (var line = 0; line < form.Listed && !isWanted; line++)
        {
            isWanted = view.Wants(form.Dependents[line]);
        }

        return isWanted;
    }

    /// <summary>The columns of a spouse or a dependant.</summary>
    private sealed class ListedPersonCells(ShardView view, RecordBlock block, string prefix)
    {
        private readonly Frame frame = view.Frame;
        private readonly NameCells names = new(view, block, prefix);
        private readonly Housemates housemates = new(view, block);
        private readonly RecordColumn ssn = block[prefix + "ssn"], copySsn = block[prefix + "copy_ssn"];

        public void Set(int row, int person)
        {
            names.Set(row, person, frame.LastName[person]);
            SetTaxId(ssn, row, frame.TaxId[person]);
            if (housemates.Pick(person) is not Table.None and var housemate)
            {
                copySsn.Set(row, frame.TaxId[housemate]);
            }
        }
    }
}
