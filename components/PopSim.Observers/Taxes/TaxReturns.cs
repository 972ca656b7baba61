using System.Runtime.CompilerServices;
using PopSim.Artifacts;
using PopSim.Engine;

namespace PopSim.Observers;

/// <summary>A Form 1040.</summary>
internal struct TaxReturn(int filer, int spouse)
{
    public const int MostDependents = 4;

    /// <summary>The first <see cref="Listed"/> are in use.</summary>
    public Listing Dependents;

    public readonly int Filer => filer;

    /// <summary>The joint filer, or <see cref="Table.None"/>.</summary>
    public readonly int Spouse => spouse;

    /// <summary>How many dependants it claims, whether or not the form has room for them.</summary>
    public int Claimed { get; private set; }

    public readonly int Listed => Math.Min(Claimed, MostDependents);

    /// <summary>Adds a dependant. If there are too many, each has the same chance of being listed.</summary>
    public void Claim(int dependent, ref Draws draws)
    {
        var line = Claimed++ < MostDependents ? Claimed - 1 : draws.Below(Claimed);
        if (line < MostDependents)
        {
            Dependents[line] = dependent;
        }
    }

    [InlineArray(MostDependents)]
    internal struct Listing
    {
        private int first;
    }
}

/// <summary>Works out from the frame of 15 April who files a return for the year before, and with whom.</summary>
internal sealed class TaxReturns(Frame frame, TaxYear taxYear, TaxSettings settings, WorldManifest world, int year)
{
    private readonly KeyedDraws filing = new(world, "1040 filing", year);
    private readonly KeyedDraws joining = new(world, "1040 joint filing", year);
    private readonly Day yearEnd = new(year, 12, 31);

    /// <summary>Replaces the list's contents with the returns, household by household.</summary>
    public void File(List<TaxReturn> returns)
    {
        returns.Clear();
        using var dependents = new DependentClaims(frame, taxYear, settings.Dependents, returns, new KeyedDraws(world, "1040 dependants", year), yearEnd);
        foreach (var person in frame.Members.All)
        {
            if (!IsTaxpayer(person))
            {
                continue;
            }

            var spouse = SpouseOf(person);
            if (spouse != Table.None)
            {
                dependents.Exclude(person);
            }

            if (spouse == Table.None || !joining.For(Math.Min(person, spouse)).Chance(settings.JointFilingShare))
            {
                if (Files(person, Table.None, isMarried: spouse != Table.None))
                {
                    returns.Add(new TaxReturn(person, Table.None));
                }
            }
            else if (Signs(person, spouse) && Files(person, spouse, isMarried: true))
            {
                returns.Add(new TaxReturn(person, spouse));
            }
        }

        dependents.Claim();
    }

    private static bool IsSpouse(Relationship relationship) => relationship is Relationship.OppositeSexSpouse or Relationship.SameSexSpouse;

    /// <summary>Whether the person was here in the tax year, and is old enough to file.</summary>
    private bool IsTaxpayer(int person) => person < taxYear.Wages.Length
        && (frame.Age(person, yearEnd) >= settings.AdultAge || (settings.FilingRule == FilingRule.Thresholds && taxYear.Wages[person] > 0));

    /// <summary>The spouse that a person lives with, by their link or, for people without one, by their relationships to the household.</summary>
    private int SpouseOf(int person)
    {
        var (household, spouse) = (frame.Household[person], frame.Partner[person]);
        if (spouse == Table.None)
        {
            spouse = UnlinkedSpouseOf(person, household);
        }
        else if (frame.MaritalStatus[person] != MaritalStatus.Married || frame.Household[spouse] != household || !frame.IsResident(spouse))
        {
            return Table.None;
        }

        return spouse != Table.None && IsTaxpayer(spouse) ? spouse : Table.None;
    }

    private int UnlinkedSpouseOf(int person, int household)
    {
        var (reference, spouse) = (Table.None, Table.None);
        if (frame.Relationship[person] is var own && (own == Relationship.ReferencePerson || IsSpouse(own)))
        {
            foreach (var member in frame.Members[household])
            {
                if (frame.Partner[member] == Table.None)
                {
                    reference = frame.Relationship[member] == Relationship.ReferencePerson ? member : reference;
                    spouse = spouse == Table.None && IsSpouse(frame.Relationship[member]) ? member : spouse;
                }
            }
        }

        return person == reference ? spouse : person == spouse ? reference : Table.None;
    }

    /// <summary>The reference person submits a joint return. In another couple, whoever came first does.</summary>
    private bool Signs(int person, int spouse) =>
        frame.Relationship[person] == Relationship.ReferencePerson || (frame.Relationship[spouse] != Relationship.ReferencePerson && person < spouse);

    private bool Files(int filer, int jointFiler, bool isMarried)
    {
        if (settings.FilingRule == FilingRule.Flat)
        {
            return filing.For(filer).Chance(settings.FlatFilingShare);
        }

        var limits = settings.Thresholds;
        var (wages, seniors) = (taxYear.Wages[filer], frame.Age(filer, yearEnd) >= limits.SeniorAge ? 1 : 0);
        if (jointFiler != Table.None)
        {
            wages += taxYear.Wages[jointFiler];
            seniors += frame.Age(jointFiler, yearEnd) >= limits.SeniorAge ? 1 : 0;
        }

        var threshold = jointFiler != Table.None ? seniors switch { 0 => limits.Joint, 1 => limits.JointOneSenior, _ => limits.JointSeniors }
            : isMarried ? limits.Separate
            : seniors == 0 ? limits.Unmarried : limits.UnmarriedSenior;
        return wages >= threshold || filing.For(filer).Chance(settings.VoluntaryFilingShare);
    }
}
