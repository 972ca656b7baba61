namespace PopSim.Engine;

/// <summary>Bad input: a file, spec or argument that the user must fix. The tool exits with code 2.</summary>
public sealed class InputException : PopSimException
{
    /// <summary>Creates an error with one problem, which names the file, the place, the value and the fix.</summary>
    public InputException(string problem, Exception? cause = null)
        : base(problem, cause) => Problems = [problem];

    /// <summary>Creates an error that lists several problems, one to a line.</summary>
    public InputException(IReadOnlyList<string> problems)
        : base(string.Join('\n', problems)) => Problems = problems;

    /// <summary>Every problem that was found.</summary>
    public IReadOnlyList<string> Problems { get; }
}
