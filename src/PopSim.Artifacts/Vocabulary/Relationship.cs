using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>Relationship to the household's reference person, in the order of RELSHIPP codes 20 to 38.</summary>
public enum Relationship : byte
{
    /// <summary>Reference person.</summary>
    [Label("Reference person")]
    ReferencePerson,

    /// <summary>Opposite-sex spouse.</summary>
    [Label("Opposite-sex spouse")]
    OppositeSexSpouse,

    /// <summary>Opposite-sex unmarried partner.</summary>
    [Label("Opposite-sex unmarried partner")]
    OppositeSexPartner,

    /// <summary>Same-sex spouse.</summary>
    [Label("Same-sex spouse")]
    SameSexSpouse,

    /// <summary>Same-sex unmarried partner.</summary>
    [Label("Same-sex unmarried partner")]
    SameSexPartner,

    /// <summary>Biological child.</summary>
    [Label("Biological child")]
    BiologicalChild,

    /// <summary>Adopted child.</summary>
    [Label("Adopted child")]
    AdoptedChild,

    /// <summary>Stepchild.</summary>
    Stepchild,

    /// <summary>Sibling.</summary>
    Sibling,

    /// <summary>Parent.</summary>
    Parent,

    /// <summary>Grandchild.</summary>
    Grandchild,

    /// <summary>Parent-in-law.</summary>
    [Label("Parent-in-law")]
    ParentInLaw,

    /// <summary>Child-in-law.</summary>
    [Label("Child-in-law")]
    ChildInLaw,

    /// <summary>Other relative.</summary>
    [Label("Other relative")]
    OtherRelative,

    /// <summary>Roommate or housemate.</summary>
    [Label("Roommate or housemate")]
    Roommate,

    /// <summary>Foster child.</summary>
    [Label("Foster child")]
    FosterChild,

    /// <summary>Other nonrelative.</summary>
    [Label("Other nonrelative")]
    OtherNonrelative,

    /// <summary>Lives in institutional group quarters.</summary>
    [Label("Institutionalized group quarters population")]
    Institutionalized,

    /// <summary>Lives in other group quarters.</summary>
    [Label("Noninstitutionalized group quarters population")]
    Noninstitutionalized,
}
