namespace PopSim.Engine;

/// <summary>What the model needs of an event type without knowing it.</summary>
internal interface IPublisher
{
    void Order(Func<Component, int> position);
}

/// <summary>Tells every component that listens for events of one type. Listeners run at once, in component order.</summary>
public sealed class Publisher<TEvent> : IPublisher
    where TEvent : struct
{
    private readonly List<(Component Owner, Action<TEvent> Handler)> listeners = [];
    private Action<TEvent>[] handlers = [];
    private Component[] owners = [];

    internal Publisher()
    {
    }

    /// <summary>Announces an event. Its date is the clock's today.</summary>
    public void Raise(TEvent happened)
    {
        var next = 0;
        try
        {
            for (; next < handlers.Length; next++)
            {
                handlers[next](happened);
            }
        }
        catch (Exception error) when (ComponentFailure.Blame(error, owners[next]))
        {
            throw;
        }
    }

    void IPublisher.Order(Func<Component, int> position)
    {
        var ordered = listeners.OrderBy(listener => position(listener.Owner)).ToList();
        handlers = [.. ordered.Select(listener => listener.Handler)];
        owners = [.. ordered.Select(listener => listener.Owner)];
    }

    internal void Listen(Component owner, Action<TEvent> handler) => listeners.Add((owner, handler));
}
