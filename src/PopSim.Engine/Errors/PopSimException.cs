namespace PopSim.Engine;

/// <summary>The base of every error that PopSim raises on purpose. Its message is written for the user.</summary>
public class PopSimException : Exception
{
    /// <summary>Creates an error that happened while working.</summary>
    public PopSimException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
