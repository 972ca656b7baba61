using System.Runtime.ExceptionServices;

namespace PopSim;

/// <summary>Shares long jobs among threads.</summary>
internal static class Workers
{
    /// <summary>Starts the items in order. The first failure cancels the others, and is thrown once they have all stopped.</summary>
    public static void ForEach<T>(IReadOnlyList<T> items, int threads, Action<T, CancellationToken> work, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Exception? failure = null;
        var taken = -1;
        var helpers = Enumerable.Range(0, Math.Max(0, Math.Min(threads, items.Count) - 1))
            .Select(_ => Task.Factory.StartNew(Drain, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)).ToArray();
        Drain();
        Task.WaitAll(helpers, CancellationToken.None);
        if (failure is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }

        void Drain()
        {
            try
            {
                for (int next; (next = Interlocked.Increment(ref taken)) < items.Count;)
                {
                    stop.Token.ThrowIfCancellationRequested();
                    work(items[next], stop.Token);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, error, null);
                stop.Cancel();
            }
        }
    }
}
