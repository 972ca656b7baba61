using PopSim.Components;
using PopSim.Observers;

namespace PopSim.Datasets;

/// <summary>A W-2 or a 1099 for each job held in a year.</summary>
internal static class JobRenderer
{
    public static RecordBlock Render(ShardView view, Entry entry, TaxYear taxYear, StartBlock start)
    {
        var (frame, employers, yearEnd) = (view.Frame, view.Text.Employers, entry.Day - 1);
        var contractorShare = entry.Settings<JobLogSettings>().ContractorShare;
        var random = new KeyedDraws(view.Manifest, "w2", entry.Year);
        var block = start(taxYear.Jobs.Length);
        var (people, employerAddress) = (new PersonCells(view, block), new AddressCells(block, "employer_", view.Text));
        var (employerId, employerName, wages, form, ssn) = (block["employer_id"], block["employer_name"], block["wages"], block["tax_form"], block["ssn"]);
        RecordColumn[] employerColumns = [employerName, .. employerAddress.Columns];
        var rowOfEmployer = new Dictionary<int, int>();
        foreach (var job in taxYear.Jobs)
        {
            if (!view.Wants(job.Person))
            {
                continue;
            }

            var row = people.Add(job.Person, job.FirstDay.Number);
            var draws = random.For(job.Person, job.FirstDay);
            form.Set(row, draws.Chance(contractorShare) ? 1 : 0);
            wages.Set(row, job.Wages);
            employerId.Set(row, job.Employer);
            if (TaxIds.IsItin(frame.TaxId[job.Person]))
            {
                ssn.Set(row, BorrowedSsn.For(frame, job.Person, ref draws));
            }

            if (rowOfEmployer.TryGetValue(job.Employer, out var earlier))
            {
                foreach (var column in employerColumns)
                {
                    column.Copy(earlier, row);
                }
            }
            else if (employers is not null)
            {
                rowOfEmployer[job.Employer] = row;
                employerName.Set(row, employers.Name(job.Employer, yearEnd));
                employerAddress.SetStreetAddress(row, employers.Address(job.Employer, yearEnd));
            }
        }

        return block;
    }
}
