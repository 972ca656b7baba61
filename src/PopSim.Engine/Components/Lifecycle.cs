namespace PopSim.Engine;

[Flags]
internal enum Phases
{
    Setup = 1,
    PostSetup = 2,
    Ready = 4,
    Initialization = 8,
    Running = 16,
    Finished = 32,
}

/// <summary>The phase that a simulation is in, and the guard on calls that belong to another.</summary>
internal sealed class Lifecycle
{
    public Phases Current { get; set; } = Phases.Setup;

    public void Require(string call, Phases allowed)
    {
        if ((Current & allowed) == 0)
        {
            throw WrongPhase(call, allowed);
        }
    }

    private PopSimException WrongPhase(string call, Phases allowed) =>
        new($"{call} is not allowed in the {Current} phase. It is allowed in: {allowed}.");
}
