using System.Diagnostics.CodeAnalysis;

namespace PopSim.Datasets;

/// <summary>The type that a column has in a file. Only text and categories can be noised.</summary>
public enum ColumnKind
{
    /// <summary>UTF-8 text. A number or date set in such a column is spelled by its <see cref="TextFormat"/>.</summary>
    Text,

    /// <summary>One of a fixed list of labels, dictionary-encoded.</summary>
    Category,

    /// <summary>A 64-bit integer.</summary>
    [SuppressMessage("Naming", "CA1720", Justification = "The member names a type.")]
    Integer,

    /// <summary>A 64-bit floating-point number.</summary>
    Real,

    /// <summary>True or false.</summary>
    Boolean,

    /// <summary>A calendar date.</summary>
    Date,

    /// <summary>A date stored as a timestamp at midnight, without a time zone.</summary>
    Timestamp,
}

/// <summary>How a number or date is spelled in a text column.</summary>
public enum TextFormat
{
    /// <summary>Digits without padding: 42.</summary>
    Plain,

    /// <summary>Five digits, as in a ZIP code: 02139.</summary>
    FiveDigits,

    /// <summary>Nine digits as an SSN or ITIN: 012-34-5678.</summary>
    Ssn,

    /// <summary>A date as MM/DD/YYYY.</summary>
    SlashedDate,

    /// <summary>A date as MMDDYYYY.</summary>
    MonthFirstDate,

    /// <summary>A date as YYYYMMDD.</summary>
    YearFirstDate,
}

/// <summary>Who gets to see a column.</summary>
public enum ColumnRole
{
    /// <summary>What the real file would hold.</summary>
    Data,

    /// <summary>Ground truth: written to datasets, and removed from the two files of a linkage problem.</summary>
    Truth,

    /// <summary>Never written to a dataset. It feeds noise, scoring or an export.</summary>
    Helper,
}
