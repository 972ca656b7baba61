namespace PopSim.Engine;

/// <summary>Names the component behind an unexpected exception.</summary>
internal static class ComponentFailure
{
    private const string Culprit = "PopSim.Component";

    /// <summary>An exception filter that marks the innermost component and never catches.</summary>
    public static bool Blame(Exception error, Component component)
    {
        error.Data[Culprit] ??= component.Name;
        return false;
    }

    /// <summary>Cancellation, bad input and a failing disk are not a component's fault.</summary>
    public static bool IsFault(Exception error) => error is not (OperationCanceledException or InputException or IOException or OutOfMemoryException);

    public static PopSimException Describe(Exception error, Component running, string when) =>
        new($"Component {error.Data[Culprit] ?? running.Name} failed {when}: {error.Message}", error);
}
