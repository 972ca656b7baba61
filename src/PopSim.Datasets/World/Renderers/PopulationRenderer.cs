using PopSim.Components;
using PopSim.Engine;
using PopSim.Observers;

namespace PopSim.Datasets;

/// <summary>The truth about every resident.</summary>
internal static class PopulationRenderer
{
    public static RecordBlock Render(ShardView view, Entry entry, List<ReportedTrait> traits, StartBlock start)
    {
        var (frame, pumas, incomes) = (view.Frame, view.Text.Pumas, view.Text.Incomes);
        var block = start(frame.Members.All.Length);
        var people = new PersonCells(view, block);
        var (bornInUs, puma, itin, maritalStatus) = (block["born_in_us"], block["puma"], block["itin"], block["marital_status"]);
        var (employer, income) = (block["employer_id"], block["income"]);
        (RecordColumn Column, FrameColumn<int> Links)[] kin =
        [
            (block["partner_id"], frame.Partner), (block["mother_id"], frame.Mother), (block["father_id"], frame.Father),
            (block["guardian_1"], frame.Guardian1), (block["guardian_2"], frame.Guardian2),
        ];
        foreach (var person in frame.Members.All)
        {
            if (!view.Wants(person))
            {
                continue;
            }

            var row = people.Add(person);
            bornInUs.Set(row, frame.BornInUs[person]);
            puma.Set(row, pumas[frame.Place[frame.Household[person]]]);
            maritalStatus.Set(row, (long)frame.MaritalStatus[person]);
            income.Set(row, frame.Income(person, incomes));
            if (TaxIds.IsItin(frame.TaxId[person]))
            {
                itin.Set(row, frame.TaxId[person]);
            }

            if (frame.Employer[person] != 0)
            {
                employer.Set(row, frame.Employer[person]);
            }

            foreach (var (column, links) in kin)
            {
                people.SetLink(column, row, links[person]);
            }
        }

        // A trait that a component added part-way through the run is null in the years before.
        traits.FindAll(trait => entry.Has(trait.Name)).ForEach(trait => SetTrait(view, trait, entry, block[trait.Name]));
        return block;
    }

    private static void SetTrait(ShardView view, ReportedTrait trait, Entry entry, RecordColumn column)
    {
        using var buffer = new Scratch<long>();
        var cells = entry.Numbers(trait.Name, buffer);
        var row = 0;
        foreach (var person in view.Frame.Members.All)
        {
            if (view.Wants(person))
            {
                Set(row++, cells[person]);
            }
        }

        void Set(int row, long cell)
        {
            if (cell == 0)
            {
                return;
            }

            var whole = ReportedTrait.WholeNumber(cell);
            if (trait.Kind == TraitKind.Number)
            {
                column.SetReal(row, ReportedTrait.Number(cell));
            }
            else if (column.Definition.Kind != ColumnKind.Category || (whole >= 0 && whole < trait.Labels.Count))
            {
                column.Set(row, whole);
            }
        }
    }
}
