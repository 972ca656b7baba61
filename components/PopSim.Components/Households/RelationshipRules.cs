using PopSim.Artifacts;
using static PopSim.Artifacts.Relationship;

namespace PopSim.Components;

/// <summary>What follows from relationship labels alone, where no kin link says more.</summary>
internal static class RelationshipRules
{
    public static bool IsPartner(this Relationship label) => label is >= OppositeSexSpouse and <= SameSexPartner;

    public static bool IsSpouse(this Relationship label) => label is OppositeSexSpouse or SameSexSpouse;

    /// <summary>The reference person and everyone but housemates, other nonrelatives and people in group quarters.</summary>
    public static bool IsRelative(this Relationship label) => label is not (Roommate or OtherNonrelative or Institutionalized or Noninstitutionalized);

    public static bool IsChild(this Relationship label) => label is BiologicalChild or AdoptedChild or Stepchild or FosterChild;

    public static Relationship ResidentLabel(this HousingType type) => type <= HousingType.OtherInstitutional ? Institutionalized : Noninstitutionalized;

    public static Relationship PartnerLabel(bool sameSex, bool married) =>
        sameSex ? (married ? SameSexSpouse : SameSexPartner) : (married ? OppositeSexSpouse : OppositeSexPartner);

    /// <summary>The label of a child of someone with a label.</summary>
    public static Relationship OfChildOf(Relationship parent) => parent switch
    {
        <= SameSexPartner => BiologicalChild,
        BiologicalChild or AdoptedChild or Stepchild or FosterChild or ChildInLaw => Grandchild,
        Parent => Sibling,
        Roommate or OtherNonrelative => OtherNonrelative,
        Institutionalized or Noninstitutionalized => parent,
        _ => OtherRelative,
    };

    /// <summary>The label of someone who moves in with a parent or guardian, until a link shows that they are kin by birth.</summary>
    public static Relationship OfWardOf(Relationship guardian) => OfChildOf(guardian) is not BiologicalChild and var label ? label : AdoptedChild;

    /// <summary>A member's label when a successor replaces the reference person. Both labels given are to the old one.</summary>
    public static Relationship AfterSuccession(Relationship member, Relationship successor) => (member, successor) switch
    {
        (_, Roommate) => Roommate,
        (_, OtherNonrelative) => OtherNonrelative,
        (Roommate, _) => Roommate,
        (OtherNonrelative, _) or (_, FosterChild) => OtherNonrelative,
        _ when successor.IsPartner() => UnderPartner(member, successor),
        (FosterChild, _) => OtherNonrelative,
        _ when member.IsPartner() => OfFormerPartner(member, successor),
        (BiologicalChild or AdoptedChild, BiologicalChild or AdoptedChild) => Sibling,
        (Stepchild, Stepchild) or (Sibling, Sibling) or (Grandchild, Grandchild) => Sibling,
        (Parent, Sibling) => Parent,
        (Sibling, Parent) => BiologicalChild,
        (BiologicalChild or AdoptedChild or Stepchild, Parent or ParentInLaw) => Grandchild,
        _ => OtherRelative,
    };

    private static Relationship UnderPartner(Relationship member, Relationship partner) => member switch
    {
        BiologicalChild => partner is SameSexSpouse or SameSexPartner ? AdoptedChild : BiologicalChild,
        Stepchild => BiologicalChild,
        Sibling => OtherRelative,
        Parent => partner.IsSpouse() ? ParentInLaw : OtherNonrelative,
        ParentInLaw => Parent,
        OtherRelative => partner.IsSpouse() ? OtherRelative : OtherNonrelative,
        _ => member.IsPartner() ? OtherNonrelative : member,
    };

    private static Relationship OfFormerPartner(Relationship partner, Relationship successor) => successor switch
    {
        BiologicalChild or AdoptedChild or Stepchild => Parent,
        ParentInLaw => BiologicalChild,
        ChildInLaw => ParentInLaw,
        Parent when partner.IsSpouse() => ChildInLaw,
        Grandchild => OtherRelative,
        _ => partner.IsSpouse() ? OtherRelative : OtherNonrelative,
    };
}
