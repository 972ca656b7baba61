namespace PopSim.Artifacts;

/// <summary>What a donor passes on to a simulated person.</summary>
/// <param name="Age">In whole years.</param>
/// <param name="Sex">Sex.</param>
/// <param name="Race">Race and ethnicity.</param>
/// <param name="BornInUs">Born in the US, or abroad to American parents.</param>
/// <param name="Relationship">To the reference person.</param>
/// <param name="MaritalStatus">Null if the file lacks it.</param>
/// <param name="YearsMarried">The length of the current marriage, or -1.</param>
internal readonly record struct Person(
    byte Age, Sex Sex, Race Race, bool BornInUs, Relationship Relationship, MaritalStatus? MaritalStatus, sbyte YearsMarried = -1)
{
    /// <summary>The survey asks about marriage from this age, and nobody younger heads a household.</summary>
    public const int YoungestAdult = 15;

    /// <summary>The least that a parent is older than a biological child.</summary>
    public const int ParentGap = 12;

    public bool IsMarried => MaritalStatus is Artifacts.MaritalStatus.Married or Artifacts.MaritalStatus.Separated;
}

/// <summary>The codes of the <c>kind</c> column of donor and immigrant households.</summary>
internal enum DonorKind : byte
{
    Household,
    Institutional,
    Noninstitutional,

    /// <summary>An immigrant who joins an existing household.</summary>
    Joiner,
}

/// <summary>Groups of relationships, for the estimators.</summary>
internal static class DonorRelationships
{
    extension(Relationship relationship)
    {
        public bool IsSpouse => relationship is Relationship.OppositeSexSpouse or Relationship.SameSexSpouse;

        public bool IsSpouseOrPartner => relationship is >= Relationship.OppositeSexSpouse and <= Relationship.SameSexPartner;

        public bool IsOwnChild => relationship is Relationship.BiologicalChild or Relationship.AdoptedChild or Relationship.Stepchild;

        /// <summary>An immigrant joins a household at random, so cannot be its reference person's partner or parent.</summary>
        public Relationship AsJoiningImmigrant => relationship.IsSpouseOrPartner ? Relationship.OtherNonrelative
            : relationship is Relationship.Parent or Relationship.ParentInLaw ? Relationship.OtherRelative
            : relationship;
    }

    extension(DonorKind kind)
    {
        /// <summary>The relationship of a unit's first person, unless it is a joiner.</summary>
        public Relationship Relationship => kind switch
        {
            DonorKind.Institutional => Relationship.Institutionalized,
            DonorKind.Noninstitutional => Relationship.Noninstitutionalized,
            _ => Relationship.ReferencePerson,
        };
    }
}
