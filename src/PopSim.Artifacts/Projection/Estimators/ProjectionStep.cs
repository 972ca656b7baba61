using System.Runtime.InteropServices;
using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Estimates everything that the projection components need, from PUMS, the General Social Survey and PIAAC.</summary>
internal static class ProjectionStep
{
    private static readonly ModelForm[] FromGss =
        [ModelForms.MotherBornAbroad, ModelForms.MothersEducation, ModelForms.Attainment, ModelForms.Religion];
    private static readonly ModelForm[] FromPiaac = [ModelForms.LiteracyUsBorn, ModelForms.LiteracyImmigrant];

    private static readonly ModelForm[] FromPums =
    [
        ModelForms.YearsSinceArrival, ModelForms.PlaceOfBirth, ModelForms.AdultAttainment, ModelForms.NonEnglishImmigrant,
        ModelForms.SpeaksSpanish, ModelForms.NotProficientUsBorn, ModelForms.NotProficientImmigrant, ModelForms.Participation, ModelForms.Birth,
        ModelForms.Leaving, ModelForms.AverageLeaving, ModelForms.Destination, ModelForms.AverageDestination,
    ];

    public static BuildStep Step { get; } = new("projection", ["detailed_pums", "national_pums", "gss", "piaac"], context =>
    {
        var (gss, religions) = SocialSurveys.ReadGss(context.File("gss"));
        var piaac = SocialSurveys.ReadPiaac(context.File("piaac"));
        var files = new ProjectionPums(context.Files("detailed_pums").Union(context.Files("national_pums")), context.Cancellation);
        var pums = files.Survey;
        var estimates = new OrderedDictionary<ModelForm, ModelEstimate>(ReferenceEqualityComparer.Instance);
        foreach (var (forms, survey) in new[] { (FromPums, pums), (FromGss, gss), (FromPiaac, piaac) })
        {
            context.Cancellation.ThrowIfCancellationRequested();
            Array.ForEach(forms, form => estimates[form] = new(form, survey));
        }

        if (pums.People.Exists(person => LacksOwnLanguage(person.Profile)))
        {
            estimates[ModelForms.LanguageWithinHousehold] = new(ModelForms.LanguageWithinHousehold, pums);
        }

        // What follows the imputation may use imputed values; what precedes it may not.
        AddTransfers(context, files, religions);
        SurvivalCurves.OfImmigrants(pums).Append(GraduationAges.Estimate(pums)).ToList().ForEach(context.Add);
        Impute(pums, form => estimates[form].Model);
        SurvivalCurves.OfUsBorn(pums).ToList().ForEach(context.Add);
        estimates[ModelForms.NonEnglishUsBorn] = new(ModelForms.NonEnglishUsBorn, pums);
        foreach (var (_, estimate) in estimates.Where(estimate => estimate.Key.DetailTerms.Length > 0))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            estimate.Refit(pums);
        }

        Array.ForEach(FromPiaac, form => KeepMeanScore(estimates[form].Model, piaac, pums));
        var (models, coefficients) = ModelEstimate.EmptyTables();
        estimates.Values.ToList().ForEach(estimate => estimate.AddTo(models, coefficients, context.Note));
        context.Add(models);
        context.Add(coefficients);
    });

    private static void AddTransfers(BuildContext context, ProjectionPums files, List<Transfer> religions)
    {
        var families = files.Families.Where(family => family.Child.Profile.BornInUs).ToList();
        List<Transfer> Transfers(Func<Profile, int?> category) =>
        [
            .. from family in families
               where category(family.Mother) is not null && category(family.Child.Profile) is not null
               select new Transfer(family.Mother.BornInUs, category(family.Mother)!.Value, category(family.Child.Profile)!.Value, family.Child.Weight),
        ];

        context.Add(TransferMatrices.Estimate<Race>("race_transfer", Transfers(person => (int)person.Race), context.Note));
        context.Add(TransferMatrices.Estimate<Language>("language_transfer", Transfers(person => (int?)person.Language), context.Note));
        context.Add(TransferMatrices.Estimate<ReligiousGroup>("religion_transfer", religions, context.Note));
    }

    private static bool LacksOwnLanguage(in Profile person) =>
        person is { Age: >= ModelForms.SpeakingAge, NonEnglish: null, HouseholdLanguage: not null };

    /// <summary>Draws what each record lacks.</summary>
    private static void Impute(Survey pums, Func<ModelForm, FittedModel> modelOf)
    {
        FittedModel years = modelOf(ModelForms.YearsSinceArrival), abroad =
            modelOf(ModelForms.MotherBornAbroad), mother = modelOf(ModelForms.MothersEducation);
        var spanish = modelOf(ModelForms.SpeaksSpanish);
        var recordsInState = new int[States.Count];
        foreach (ref var respondent in CollectionsMarshal.AsSpan(pums.People))
        {
            var person = respondent.Profile;
            var draws = new Draws(Keys.Combine((ulong)person.State, recordsInState[(int)person.State]++));
            if (!person.BornInUs)
            {
                person.AgeAtArrival ??= FittedModels.AgeAtArrival(years, person, draws.Uniform(), draws.Uniform());
            }

            if (ModelForms.Attainment.Covers(person))
            {
                person.MotherBornAbroad = !person.BornInUs || draws.Chance(abroad.Chance(person));
                person.MotherEducation = (EducationLevel)mother.OutcomeAt(person, draws.Uniform());
            }

            if (LacksOwnLanguage(person))
            {
                person.NonEnglish = person.HouseholdLanguage != Language.English
                    && draws.Chance(modelOf(ModelForms.LanguageWithinHousehold).Chance(person));
            }

            if (person.NonEnglish == true)
            {
                person.Spanish ??= draws.Chance(spanish.Chance(person));
            }

            respondent.Profile = person;
        }
    }

    /// <summary>
    /// Moves a literacy model's intercept so that the PUMS population has PIAAC's mean score. Without it the mean would rise with
    /// every degree earned since the test, and with the difference between the two surveys' questions.
    /// </summary>
    private static void KeepMeanScore(FittedModel model, Survey piaac, Survey pums)
    {
        static double Mean(IEnumerable<Respondent> people, Func<Respondent, double> score) =>
            people.Sum(person => person.Weight * score(person)) / people.Sum(person => (double)person.Weight);

        var terms = model.Form.Terms;
        var tested = piaac.People.Where(person => model.Form.Covers(person.Profile));
        var population =
            pums.People.Where(person => model.Form.Covers(person.Profile) && Array.TrueForAll(terms, term => term.Of(person.Profile) is not null));
        var spread = model.ResidualDeviation * model.ResidualDeviation / 2;
        var shift = Math.Log(
            Mean(tested, person => Math.Exp(person.LogScore)) / Mean(population, person => Math.Exp(model.Predictor(person.Profile) + spread)));
        model.Coefficients(stratum: 0, term: 0, level: 0)[0] += shift;
    }
}
