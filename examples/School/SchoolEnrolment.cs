using PopSim.Components;
using PopSim.Datasets;
using PopSim.Engine;

namespace Examples;

/// <summary>A school register: every child aged 5 to 17 on 1 October, with their grade.</summary>
public sealed class SchoolEnrolment : DatasetObserver
{
    protected override DatasetSchema Schema { get; } = new(
        "school_enrolment",
        StandardColumns.SimulantId, StandardColumns.FirstName, StandardColumns.LastName, StandardColumns.DateOfBirth,
        StandardColumns.Zipcode, StandardColumns.Year,
        DatasetColumn.Text("grade", "The grade; 0 is kindergarten.", new StaleGrade { CellProbability = 0.05 }, NoiseType.LeaveBlank));

    protected override void Setup(ModelBuilder model, DatasetRecorder records)
    {
        var residents = Residents.Of(model);
        records.EachYear(10, 1, today =>
        {
            foreach (var person in residents.People.ActiveRows)
            {
                if (residents.Age(person, today) is >= 5 and < 18 and var age)
                {
                    records.Add(person).Set("grade", age - 5);
                }
            }
        });
    }
}
