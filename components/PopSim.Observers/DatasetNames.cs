namespace PopSim.Observers;

/// <summary>The names of the built-in datasets.</summary>
internal static class DatasetNames
{
    public const string Census = "decennial_census";
    public const string Acs = "american_community_survey";
    public const string Cps = "current_population_survey";
    public const string Wic = "women_infants_and_children";
    public const string W2 = "taxes_w2_and_1099";
    public const string Form1040 = "taxes_1040";
    public const string Ssa = "social_security";
    public const string Population = "population";
    public const string Events = "events";

    /// <summary>Whether a user's own dataset may not take a name. Noise and <c>--datasets</c> would mistake it.</summary>
    public static bool IsReserved(string name) => name is Census or Acs or Cps or Wic or W2 or Form1040 or Ssa or Population or Events or "all" or "none";
}
