using System.ComponentModel;
using PopSim.Engine;

namespace PopSim.Datasets;

/// <summary>
/// A kind of error in a cell. To add one, derive a record and override <see cref="Apply"/>.
/// Its init-only properties are its parameters in a noise configuration, where <c>CellProbability</c> is <c>cell_probability</c>.
/// </summary>
public abstract record NoiseType
{
    /// <summary>Creates a noise type under the name that configurations use, such as <c>make_typos</c>.</summary>
    protected NoiseType(string name) => Name = name;

    /// <summary>The cell becomes missing.</summary>
    public static NoiseType LeaveBlank { get; } = new LeaveBlankNoise();

    /// <summary>A category becomes any other of its options.</summary>
    public static NoiseType ChooseWrongOption { get; } = new ChooseWrongOptionNoise();

    /// <summary>The cell takes the value in its <see cref="DatasetColumn.HousemateColumn"/>.</summary>
    public static NoiseType CopyFromHouseholdMember { get; } = new CopyFromHouseholdMemberNoise();

    /// <summary>A date's month and day change places.</summary>
    public static NoiseType SwapMonthAndDay { get; } = new SwapMonthAndDayNoise();

    /// <summary>A ZIP code's digits change, the last ones most often.</summary>
    public static NoiseType WriteWrongZipcodeDigits { get; } = new WriteWrongZipcodeDigitsNoise();

    /// <summary>An age is off by a year or two.</summary>
    public static NoiseType MisreportAge { get; } = new MisreportAgeNoise();

    /// <summary>Digits change.</summary>
    public static NoiseType WriteWrongDigits { get; } = new WriteWrongDigitsNoise();

    /// <summary>A first name becomes one of its nicknames.</summary>
    public static NoiseType UseNickname { get; } = new UseNicknameNoise();

    /// <summary>A name becomes a placeholder: a last name's if the column's name ends in <c>last_name</c>, else a first name's.</summary>
    public static NoiseType UseFakeName { get; } = new UseFakeNameNoise();

    /// <summary>Letters become others that sound alike.</summary>
    public static NoiseType MakePhoneticErrors { get; } = new MakePhoneticErrorsNoise();

    /// <summary>Characters become others that look alike.</summary>
    public static NoiseType MakeOcrErrors { get; } = new MakeOcrErrorsNoise();

    /// <summary>Characters become their neighbours on the keyboard.</summary>
    public static NoiseType MakeTypos { get; } = new MakeTyposNoise();

    /// <summary>The name in configurations and reports.</summary>
    public string Name { get; }

    /// <summary>The share of present cells that are selected.</summary>
    [Description("The share of present cells that are selected for this noise.")]
    [Probability]
    public double CellProbability { get; init; } = 0.01;

    /// <summary>Returns a selected cell's new text, or null to blank it. For a category it must be one of the options.</summary>
    /// <param name="cell">The cell, as earlier noise left it. It is never blank.</param>
    /// <param name="draws">The only randomness to use. Several threads call this method at once.</param>
    public abstract string? Apply(NoiseCell cell, ref Draws draws);

    /// <summary>Tells which present cells this type can reach, when it is not all of them. The rate is scaled up to make good the rest.</summary>
    internal virtual Func<int, bool>? Eligibility(RecordBlock block, RecordColumn column, NoiseTables tables) => null;

    /// <summary>A copy with the parameters of a configuration.</summary>
    internal virtual NoiseType Configure(YamlValue parameters, BindingSite site) => Binder.Bind(parameters, this, site.Problems, site.Path);
}
