using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Reads the General Social Survey and PIAAC, as CSV with the publishers' variable names and codes.</summary>
internal static class SocialSurveys
{
    private const int PlausibleValues = 10;

    /// <summary>The GSS gives only a census division. A state of the division stands for it.</summary>
    private static readonly State[] StateOfDivision = [State.MA, State.NY, State.IL, State.MO, State.GA, State.TN, State.TX, State.CO, State.CA];

    /// <summary>The respondents, and for those under 45 the step from the religion that they were raised in to their own.</summary>
    public static (Survey Survey, List<Transfer> Religions) ReadGss(string path)
    {
        using var file = DelimitedFile.Open(path, "relig", "relig16", "madeg");
        int year = file.Column("year"), age = file.Column("age"), sex =
            file.Column("sex"), race = file.Column("race"), hispanic = file.Column("hispanic");
        int born = file.Column("born"), parents = file.Column("parborn"), degree = file.Column("degree"), motherDegree = file.Column("madeg");
        int religion = file.Column("relig"), raised = file.Column("relig16"), region = file.Column("region"), weight = file.Column("wtssps", "wtssall");
        var (people, religions, latestYear) = (new List<Respondent>(), new List<Transfer>(), 0);
        while (file.Read())
        {
            if (new[] { age, sex, race, born, region, weight }.Any(file.IsMissing))
            {
                continue;
            }

            var group = file.Int(hispanic, ifMissing: 1) > 1
                ? Race.Latino
                : file.Within(race, 1, 3) switch { 1 => Race.White, 2 => Race.Black, _ => Race.MultiracialOrOther };
            var person = new Profile(
                (byte)file.Within(age, 0, 120), (Sex)(file.Within(sex, 1, 2) - 1), group, file.Within(
                    born, 1, 2) == 1, StateOfDivision[file.Within(region, 1, 9) - 1])
            {
                MotherBornAbroad = Code(file, parents, 0, 8) switch { 0 or 1 or 3 => false, 2 or 4 or 8 => true, _ => null },
                Education = (EducationLevel?)Code(file, degree, 0, 4),
                MotherEducation = (EducationLevel?)Code(file, motherDegree, 0, 4),
                Religion = ReligionOf(Code(file, religion, 1, 13)),
            };
            people.Add(new(person, (float)file.Amount(weight)));
            latestYear = Math.Max(latestYear, file.Year(year));
            if (person is { Age: < 45, Religion: { } own, MotherBornAbroad: { } abroad } && ReligionOf(Code(file, raised, 1, 13)) is { } childhood)
            {
                religions.Add(new(!abroad, (int)childhood, (int)own, file.Amount(weight)));
            }
        }

        return (new(path, latestYear, people), religions);
    }

    /// <summary>Each respondent has a row for each plausible value of the literacy score.</summary>
    public static Survey ReadPiaac(string path)
    {
        using var file = DelimitedFile.Open(path, "GENDER_R", "AGEG5LFS", "PVLIT1");
        int sex = file.Column("GENDER_R"), age = file.Column("AGEG5LFS"), born = file.Column("J_Q04a"), arrival = file.Column("J_Q04c1_C");
        int education = file.Column("EDCAT7"), native = file.Column("NATIVELANG"), work = file.Column("C_D05"), weight = file.Column("SPFWT0");
        int[] scores = [.. Enumerable.Range(1, PlausibleValues).Select(n => file.Column($"PVLIT{n}"))];
        var people = new List<Respondent>();
        while (file.Read())
        {
            if (new[] { sex, age, born, weight }.Concat(scores).Any(file.IsMissing))
            {
                continue;
            }

            // Age comes in five-year groups from 15, and age at arrival in groups that end at 5, 10 and so on.
            var person = new Profile(
                (byte)(12 + (5 * file.Within(age, 1, 10))), (Sex)(file.Within(sex, 1, 2) - 1), default, file.Within(born, 1, 2) == 1, default)
            {
                AgeAtArrival = (byte?)((5 * Code(file, arrival, 1, 9)) - 2),
                Education = Code(file, education, 1, 8) switch
                {
                    1 or 2 => EducationLevel.NoDiploma,
                    3 or 4 => EducationLevel.HighSchool,
                    5 => EducationLevel.Associate,
                    6 or 8 => EducationLevel.Bachelor,
                    7 => EducationLevel.Professional,
                    _ => null,
                },

                // A first language other than English is nearer the Census question than the language spoken most often.
                NonEnglish = Code(file, native, 0, 1) is { } english ? english == 0 : null,
                InLaborForce = Code(file, work, 1, 4) switch { 1 or 2 => true, 3 => false, _ => null },
            };
            people.AddRange(
                scores.Select(score => new Respondent(person, (float)file.Amount(weight), (float)Math.Log(Math.Max(1, file.Amount(score))))));
        }

        return new(path, Year: 0, people, PlausibleValues);
    }

    private static int? Code(DelimitedFile file, int column, int least, int most) => file.IsMissing(column) ? null : file.Within(column, least, most);

    private static ReligiousGroup? ReligionOf(int? code) => code switch
    {
        null => null,
        1 or 2 or 10 or 11 or 13 => ReligiousGroup.Christian,
        3 => ReligiousGroup.Jewish,
        4 => ReligiousGroup.NoReligion,
        9 => ReligiousGroup.Muslim,
        _ => ReligiousGroup.Other,
    };
}
