using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Datasets.Tests;

internal sealed class TaxReturnTests
{
    private static readonly Lazy<Filing> Thresholds = new(() => new(TestWorld.Standard, 2020));
    private static readonly Lazy<Filing> Flat = new(() => new(new TestWorld(25_000, new(2020, 4, 15), TestWorld.ReferenceSettings()), 2019));

    [Test]
    public void NoDeadEmigratedOrInfantPersonFiles([Values] bool flat)
    {
        // Reading the returns looks each person up among the residents of filing day, and fails for anyone else.
        var filing = (flat ? Flat : Thresholds).Value;
        var signatories = filing.Returns.SelectMany(form => form.Signatories).ToList();
        Assert.That(signatories.Min(filing.Age), Is.GreaterThanOrEqualTo(flat ? 18 : 14));
        Assert.That(signatories.Count(person => filing.Age(person) < 18 && filing.Wages(person) == 0), Is.Zero);
        Assert.That(signatories.Distinct().Count(), Is.EqualTo(signatories.Count));
    }

    [Test]
    public void UnderTheFlatRuleAFixedShareOfAdultsFiles()
    {
        var adults = Flat.Value.Taxpayers.Where(person => Flat.Value.Age(person) >= 18).ToList();

        // Couples are drawn together, which at most doubles the variance.
        Assert.That(adults.Count(Flat.Value.Files) / (double)adults.Count, Statistically.Share(0.655, adults.Count / 2.0));
    }

    [Test]
    public void NineteenInTwentyFilingSpousesFileJointly()
    {
        var filing = Flat.Value;
        var spouses = filing.Taxpayers.Where(person => person.Relationship is Relationship.OppositeSexSpouse or Relationship.SameSexSpouse
            && filing.Files(person)).ToList();
        var joint = filing.Returns.Where(form => form.Spouse is not null).ToList();
        Assert.That(spouses.Intersect(joint.Select(form => form.Spouse!)).Count() / (double)spouses.Count, Statistically.Share(0.95, spouses.Count));
        Assert.That(joint.Count(form => form.Filer.Household != form.Spouse!.Household || form.Spouse.Relationship == Relationship.ReferencePerson),
            Is.Zero);
    }

    [Test]
    public void UnmarriedPeopleFileAboveTheirThresholdAndByChanceBelowIt()
    {
        var filing = Thresholds.Value;
        var single = filing.Taxpayers.Where(person => !person.IsMarried && filing.Age(person) >= 18)
            .ToLookup(person => filing.Wages(person) >= (filing.Age(person) < 65 ? 12_550 : 14_250));
        Assert.That(single[true].Count(person => !filing.Files(person)), Is.Zero);
        Assert.That(single[false].Count(filing.Files) / (double)single[false].Count(), Statistically.Share(0.4214, single[false].Count()));
    }

    [Test]
    public void CouplesAboveTheJointThresholdAllFile()
    {
        var filing = Thresholds.Value;
        var couples = filing.Taxpayers.Where(person => person.IsMarried)
            .Select(person => (One: person,
                Other: filing.Taxpayers.TryGetValue(filing.Residents.GetValueOrDefault(person.Partner ?? 0)!, out var other) ? other : null))
            .Where(couple => couple.Other?.Household == couple.One.Household && filing.Age(couple.One) >= 18
                && filing.Wages(couple.One) + filing.Wages(couple.Other!) >= 27_800).ToList();
        Assert.That(couples, Has.Count.GreaterThan(5_000));
        Assert.That(couples.Count(couple => filing.Wages(couple.One) >= 5 && !filing.Files(couple.One)), Is.Zero);
    }

    [Test]
    public void ADependantQualifiesAndHasOneClaimant([Values] bool flat)
    {
        var filing = (flat ? Flat : Thresholds).Value;
        var claims = filing.Returns.SelectMany(form => form.Dependents.Select(dependent => (Form: form, Dependent: dependent))).ToList();
        var jointFilers = filing.Returns.Where(form => form.Spouse is not null).SelectMany(form => form.Signatories).ToHashSet();
        Assert.That(claims.DistinctBy(claim => claim.Dependent.Id).Count(), Is.EqualTo(claims.Count));
        Assert.That(claims.Count(claim => !filing.Qualifies(claim.Dependent) || filing.Age(claim.Dependent) < 0), Is.Zero);
        Assert.That(claims.Count(claim => jointFilers.Contains(claim.Dependent) || claim.Form.Filer == claim.Dependent), Is.Zero);

        var byRelatives = claims.FindAll(claim => !claim.Form.Signatories.Any(adult => IsGuardian(adult, claim.Dependent)));
        Assert.That(byRelatives, Has.Count.GreaterThan(100));
        Assert.That(byRelatives.Count(claim => claim.Form.Filer.Household != claim.Dependent.Household || !IsFamily(claim.Dependent)), Is.Zero);
    }

    [Test]
    public void AChildIsClaimedByAGuardianWhoFilesEvenAsAJointFiler([Values] bool flat)
    {
        var filing = (flat ? Flat : Thresholds).Value;
        var returnOf = filing.Returns.SelectMany(form => form.Signatories.Select(adult => (adult.Id, Form: form))).ToDictionary();
        var children = filing.Taxpayers.Where(person => filing.Age(person) < 15)
            .Select(child => (Child: child,
                Forms: new[] { child.Guardian1, child.Guardian2 }.Select(id => returnOf.GetValueOrDefault(id ?? 0)).OfType<Return>().ToList()))
            .Where(each => each.Forms.Count > 0 && each.Forms.TrueForAll(form => form.Dependents.Count < 4)).ToList();
        Assert.That(children, Has.Count.GreaterThan(2_000));
        Assert.That(children.Count(each => !each.Forms.Exists(form => form.Dependents.Contains(each.Child))), Is.Zero);
    }

    [Test]
    public void AnItinStandsInTheSsnColumn() =>
        Assert.That(Thresholds.Value.Returns.Count(form => !form.Filer.HasSsn), Is.GreaterThan(100));

    private static bool IsGuardian(Person adult, Person child) => child.Guardian1 == adult.Id || child.Guardian2 == adult.Id;

    private static bool IsFamily(Person person) =>
        !person.InFacility && person.Relationship is not (Relationship.Roommate or Relationship.OtherNonrelative);

    private sealed record Return(Person Filer, Person? Spouse, List<Person> Dependents)
    {
        public Person[] Signatories => Spouse is null ? [Filer] : [Filer, Spouse];
    }

    /// <summary>A year's returns, with everyone on them identified by the number that the form gives.</summary>
    private sealed class Filing
    {
        private readonly Day yearEnd;
        private readonly Dictionary<long, long> wages;
        private readonly HashSet<long> filers;

        public Filing(TestWorld world, int year)
        {
            (yearEnd, Residents) = (new Day(year, 12, 31), world.Truth.Residents[new(year + 1, 4, 15)]);
            Taxpayers = [.. Residents.Values.Where(person => world.Truth.Residents[yearEnd + 1].ContainsKey(person.Id))];
            wages = world.Rows("taxes_w2_and_1099", year).AggregateBy(row => row.Id, 0L, (sum, row) => sum + row.Number("wages")).ToDictionary();
            var byNumber = Residents.Values.ToDictionary(person => (long)person.TaxId);
            Returns = world.Rows("taxes_1040", year).ConvertAll(row => new Return(
                byNumber[row.Number("ssn")] is var filer && filer.Id == row.Id
                    ? filer : throw new InvalidOperationException("The filer gave another's number."),
                Listed(row, "spouse_"),
                [.. Enumerable.Range(1, 4).Select(n => Listed(row, $"dependent_{n}_")).OfType<Person>()]));
            filers = [.. Returns.SelectMany(form => form.Signatories).Select(person => person.Id)];

            Person? Listed(WorldRow row, string prefix) => row.NumberOrNull(prefix + "ssn") is not { } number ? null
                : byNumber[number] is var person && (person.FirstName, person.LastName) == (row[prefix + "first_name"], row[prefix + "last_name"]) ? person
                : throw new InvalidOperationException($"The {prefix} name and number disagree.");
        }

        public Dictionary<long, Person> Residents { get; }

        /// <summary>Those who were resident both at the end of the year and on filing day.</summary>
        public HashSet<Person> Taxpayers { get; }

        public List<Return> Returns { get; }

        public int Age(Person person) => person.BirthDate > yearEnd ? -1 : person.Age(yearEnd);

        public long Wages(Person person) => wages.GetValueOrDefault(person.Id);

        public bool Files(Person person) => filers.Contains(person.Id);

        public bool Qualifies(Person person) =>
            Age(person) < 19 || Wages(person) < 4_300 || (Age(person) < 24 && person.Housing == HousingType.College && Wages(person) < 10_000);
    }
}
