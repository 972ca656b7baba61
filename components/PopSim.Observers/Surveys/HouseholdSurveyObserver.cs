using PopSim.Components;
using PopSim.Engine;

namespace PopSim.Observers;

/// <summary>Interviews a sample of households, stratified by state, in monthly or rarer waves.</summary>
/// <param name="survey">
/// <c>acs</c>, <c>cps</c>, or the name of a survey of your own, which also names its dataset. Its settings are the section <c>NAME_observer</c>.
/// </param>
public sealed class HouseholdSurveyObserver(string survey) : Component
{
    internal const string ReservePart = "reserve";

    /// <inheritdoc/>
    public override string Name => $"{nameof(HouseholdSurveyObserver)}(\"{survey}\")";

    /// <inheritdoc/>
    protected override void Setup(ModelBuilder model)
    {
        var (name, defaults) = survey switch
        {
            "acs" => (DatasetNames.Acs, SurveySettings.Acs),
            "cps" => (DatasetNames.Cps, SurveySettings.Cps),
            _ => (CheckedName(), new SurveySettings()),
        };
        var section = $"{survey}_observer";
        var settings = model.Settings(section, defaults);
        settings.Problems(section).ToList().ForEach(model.Refuse);
        var recorder = Recorder.Of(model);
        if (settings.Enabled && recorder.IsRecording)
        {
            var log = recorder.Keep(new Log(recorder.Declare(name, DatasetKind.Survey)) { IsPeriodic = true });
            model.EachMorning(new SurveyWaves(model, settings, log).Dawn);
        }
    }

    private string CheckedName()
    {
        if (survey is not { Length: > 0 and <= 100 } || !char.IsAsciiLetterLower(survey[0])
            || !survey.All(letter => char.IsAsciiLetterLower(letter) || char.IsAsciiDigit(letter) || letter == '_'))
        {
            throw new InputException(
                $"'{survey}' cannot name a survey. Use acs, cps, or up to 100 lower-case letters, digits and underscores, starting with a letter.");
        }

        return DatasetNames.IsReserved(survey) || survey is "census" or "wic" or "tax" or "ssa" or "event"
            ? throw new InputException($"'{survey}' cannot name a survey, because a built-in dataset or observer has that name. Choose another.")
            : survey;
    }
}
