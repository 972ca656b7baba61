using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Components;

/// <summary>
/// The degrees that a person will earn, and the calendar years in which they come. A college degree is an associate's or a bachelor's.
/// </summary>
internal readonly record struct Pathway(EducationLevel Final, short HighSchoolYear, short CollegeYear, short ProfessionalYear)
{
    /// <summary>Degrees are awarded on the first of this month.</summary>
    public const int GraduationMonth = 6;

    /// <summary>The fewest years from high school to an associate's degree and to a bachelor's, and from a bachelor's to a professional one.</summary>
    public const int AssociateYears = 1, BachelorYears = 3, ProfessionalYears = 2;

    /// <summary>The year of the last graduation day on or before a date.</summary>
    public static int SchoolYearOf(Day day) => day.ToDateOnly() is var date && date.Month >= GraduationMonth ? date.Year : date.Year - 1;

    /// <summary>Puts the years in a possible order, and moves them earlier if need be so that the final degree comes by a given year.</summary>
    public static Pathway Ordered(EducationLevel final, int highSchool, int college, int professional, int latest)
    {
        var gap = final == EducationLevel.Associate ? AssociateYears : BachelorYears;
        college = Math.Max(college, highSchool + gap);
        professional = Math.Min(latest, Math.Max(professional, college + ProfessionalYears));
        college = Math.Min(college, final == EducationLevel.Professional ? professional - ProfessionalYears : latest);
        highSchool = Math.Min(highSchool, final > EducationLevel.HighSchool ? college - gap : latest);
        return new(final, (short)highSchool, (short)college, (short)professional);
    }

    public EducationLevel LevelIn(int schoolYear) =>
        Final == EducationLevel.NoDiploma || schoolYear < HighSchoolYear ? EducationLevel.NoDiploma
        : Final == EducationLevel.HighSchool || schoolYear < CollegeYear ? EducationLevel.HighSchool
        : Final == EducationLevel.Professional && schoolYear < ProfessionalYear ? EducationLevel.Bachelor
        : Final;
}

/// <summary>The artifact's distributions of age at graduation.</summary>
internal sealed class GraduationYears
{
    private readonly (int FirstAge, double[] Graduated)[] byDegree;

    public GraduationYears(Artifact artifact)
    {
        var table = artifact.Table("graduation_ages");
        var rows = Enumerable.Range(0, table.RowCount).ToLookup(row => table.Ints("education")[row]);
        byDegree = [.. rows.OrderBy(degree => degree.Key).Select(degree =>
            (table.Ints("age")[degree.First()], degree.Select(row => table.Doubles("graduated")[row]).ToArray()))];
    }

    /// <summary>The year of the graduation day nearest to the age at a rank from 0 to 1.</summary>
    public int Of(EducationLevel degree, Day birth, double rank)
    {
        // People of a whole age are on average half a year older than it, and the share rises evenly between those points.
        var (firstAge, graduated) = byDegree[(int)degree - 1];
        var step = 0;
        while (step + 1 < graduated.Length && graduated[step] <= rank)
        {
            step++;
        }

        var before = step == 0 ? 0 : graduated[step - 1];
        var age = firstAge + step - 0.5 + ((rank - before) / Math.Max(1e-9, graduated[step] - before));
        return Pathway.SchoolYearOf(birth + (int)((age + 0.5) * Day.PerYear));
    }
}
