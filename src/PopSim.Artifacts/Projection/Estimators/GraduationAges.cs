using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Estimates when degrees are earned from how the share of the US-born who hold each rises with age.</summary>
internal static class GraduationAges
{
    /// <summary>The ages within which each degree is taken to be earned.</summary>
    private static readonly (EducationLevel Degree, int Earliest, int Latest)[] Windows =
        [(EducationLevel.HighSchool, 16, 22), (EducationLevel.Associate, 19, 30), (EducationLevel.Bachelor, 20, 30), (EducationLevel.Professional, 23, 36)];

    /// <summary>The share of eventual graduates who hold the degree, among people of each age.</summary>
    public static TableRows Estimate(Survey survey)
    {
        var weights = new double[SourceCells.OldestAge, Enum.GetValues<EducationLevel>().Length];
        foreach (var (person, weight, _) in survey.People.Where(person => person.Profile is { BornInUs: true, Education: not null }))
        {
            weights[person.Age, (int)person.Education!] += weight;
        }

        var rows = new TableRows("graduation_ages", "education", "age", "graduated");
        foreach (var (degree, earliest, latest) in Windows)
        {
            // An associate's degree is not a step to the others, so only those who stop at it count.
            bool Holds(EducationLevel level) => degree == EducationLevel.Associate ? level == degree : level >= degree;
            double Share(int age) => Enum.GetValues<EducationLevel>().Sum(level => Holds(level) ? weights[age, (int)level] : 0)
                / Math.Max(1, Enum.GetValues<EducationLevel>().Sum(level => weights[age, (int)level]));
            var final = Share(latest) > 0
                ? Share(latest)
                : throw new InputException($"Graduation ages have no data: nobody aged {latest} holds '{degree}'. Add PUMS files.");
            var graduated = 0.0;
            for (var age = earliest; age <= latest; age++)
            {
                graduated = Math.Clamp(Share(age) / final, graduated, 1);
                rows.Add(degree, age, Math.Round(graduated, 3));
            }
        }

        return rows;
    }
}
