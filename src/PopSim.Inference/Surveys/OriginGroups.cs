using PopSim.Engine;

namespace PopSim.Inference;

/// <summary>Adds rows up into origins or groups of them, and checks that each can be fitted.</summary>
internal static class OriginGroups
{
    /// <summary>Whether an origin's name says that it is everyone, and so must not be added to the others.</summary>
    public static bool IsEveryone(string name) => name.ToUpperInvariant() is "ALL" or "TOTAL" or "WORLD";

    /// <summary>The chosen origins, in order of name.</summary>
    public static List<OriginData> Of(List<SurveyRow> rows, MigrationFitSettings settings)
    {
        var hasEveryone = rows.Exists(row => IsEveryone(row.Origin.Name));
        var groups = rows.Where(row => settings.GroupBy != OriginGrouping.World || !hasEveryone || IsEveryone(row.Origin.Name))
            .GroupBy(row => GroupName(row.Origin, settings.GroupBy), StringComparer.OrdinalIgnoreCase)
            .OrderBy(group => group.Key, StringComparer.OrdinalIgnoreCase).ToList();
        var names = groups.ConvertAll(group => group.Key);
        var chosen = settings.Origins.Select(typed => Match(typed, names)).ToHashSet();
        var origins = groups.Where(group => chosen.Count == 0 || chosen.Contains(group.Key)).Select(group => Combine(group.Key, [.. group])).ToList();
        CheckHoldOut(origins, settings.HoldOut);
        return origins;
    }

    private static string GroupName(Country origin, OriginGrouping grouping) => grouping switch
    {
        OriginGrouping.World => TableColumns.Everyone,
        OriginGrouping.Region when !IsEveryone(origin.Name) => origin.Region.Name(),
        _ => origin.Name,
    };

    private static string Match(string typed, List<string> names) =>
        names.Find(name => name.Equals(typed, StringComparison.OrdinalIgnoreCase))
        ?? names.Find(name => Countries.Find(typed)?.Name == name)
        ?? throw new InputException($"origins: the files have no origin '{YamlScalar.Shorten(typed)}'. {Suggestion.For(typed, names)}");

    private static OriginData Combine(string name, List<SurveyRow> rows)
    {
        var members = rows.Select(row => row.Origin.Name).Distinct(StringComparer.OrdinalIgnoreCase).Count();
        foreach (var survey in rows.GroupBy(row => row.Observation.SurveyYear))
        {
            CheckSurvey([.. survey], name, members);
        }

        var people = rows.Sum(row => row.Observation.Population);
        if (people == 0)
        {
            throw rows[0].Error($"every count for '{YamlScalar.Shorten(name)}' is 0, so there is nothing to fit. Remove its rows.");
        }

        var regions = rows.Select(row => row.Origin.Region).Distinct().ToList();
        return new(name, regions.Count == 1 ? regions[0] : WorldRegion.Unassigned, Observation.Merge(rows.Select(row => row.Observation)))
        {
            LatinAmericanShare = rows.Where(row => row.Origin.Region == WorldRegion.LatinAmerica).Sum(row => row.Observation.Population) / people,
        };
    }

    private static void CheckSurvey(List<SurveyRow> rows, string name, int members)
    {
        if (rows.FindIndex(row => row.Observation.IsTally != rows[0].Observation.IsTally) is >= 0 and var other)
        {
            throw rows[other].Error(
                $"of this row and {rows[0].Place}, one has respondents and the other a standard error. Use one kind for each origin and survey.");
        }

        var cells = rows.GroupBy(row => row.Observation.Cell).ToList();
        if (!rows[0].Observation.IsTally)
        {
            if (cells.Find(cell => cell.DistinctBy(row => row.Origin.Name).Count() < members) is { } partial)
            {
                throw partial.First()
                    .Error($"not every origin in '{name}' has this band in this survey, so they cannot be added up. Fit them with group_by=origin.");
            }

            return;
        }

        foreach (var band in cells.Where(cell => !cell.Key.IsSingle))
        {
            if (cells.Find(cell => cell != band && cell.Key.Overlaps(band.Key)) is { } overlapped)
            {
                throw band.First().Error($"this band overlaps {overlapped.First().Place}, so its respondents would count twice. Remove one of them.");
            }
        }
    }

    private static void CheckHoldOut(List<OriginData> origins, IReadOnlyList<int> holdOut)
    {
        var years = origins.SelectMany(origin => origin.Observations.Select(row => row.SurveyYear)).Distinct().Order().ToList();
        if (holdOut.Except(years).ToList() is [var absent, ..])
        {
            throw new InputException($"hold_out: the files have no survey of {absent}. They have {string.Join(", ", years)}.");
        }

        if (origins.Find(origin => origin.Observations.All(row => row.Population == 0 || holdOut.Contains(row.SurveyYear))) is { } emptied)
        {
            throw new InputException($"hold_out: that leaves no survey of '{YamlScalar.Shorten(emptied.Name)}' to fit. Hold out fewer years.");
        }
    }
}
