namespace PopSim.Artifacts;

/// <summary>One respondent. The score is the natural log of a measured outcome, where the survey has one.</summary>
internal record struct Respondent(Profile Profile, float Weight, float LogScore = 0);

/// <summary>A pair of categories handed from a mother to a child.</summary>
internal readonly record struct Transfer(bool MotherBornInUs, int From, int To, double Weight);

/// <summary>The records of one source.</summary>
/// <param name="Name">Names it in messages.</param>
/// <param name="Year">The year that carries most of the weight, or 0 if the file does not say.</param>
/// <param name="People">The respondents.</param>
/// <param name="RowsPerPerson">More than 1 where each person has a row for each plausible value of the score.</param>
internal sealed record Survey(string Name, int Year, List<Respondent> People, int RowsPerPerson = 1);
