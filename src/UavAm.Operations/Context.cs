namespace UavAm.Operations;

/// <summary>What an operation has besides its request: its inputs, and a caller to tell and to stop for.</summary>
/// <param name="inputs">Opens what the request names.</param>
/// <param name="take">Takes each note as it is made, since the work may yet fail.</param>
internal sealed class Context(InputFiles inputs, Action<Note> take)
{
    private CancellationTokenSource? interruptible;

    public InputFiles Inputs => inputs;

    /// <summary>Set once the caller has stopped waiting. Long work then throws.</summary>
    public CancellationToken Abandoned { get; init; }

    /// <summary>Called often during long work, with a way to say how far it is.</summary>
    public Action<Func<string>>? ShowProgress { get; init; }

    /// <summary>The caller's own rules for a flight, by the names that a request gives them.</summary>
    public Dictionary<string, Func<Observation, Grant>> Rules { get; init; } = [];

    public void Tell(NoteKind kind, params IEnumerable<string> texts)
    {
        foreach (var text in texts)
        {
            take(new(kind, text));
        }
    }

    public void Progress(Func<string> line)
    {
        Abandoned.ThrowIfCancellationRequested();
        ShowProgress?.Invoke(line);
    }

    /// <summary>Runs work that <see cref="TryInterrupt"/> ends early, with the result that it has by then.</summary>
    public T Interruptibly<T>(Func<CancellationToken, T> work)
    {
        // It is not disposed of, since another thread may reach it at any time.
        var source = CancellationTokenSource.CreateLinkedTokenSource(Abandoned);
        interruptible = source;
        var result = work(source.Token);
        interruptible = null;
        return result;
    }

    /// <summary>Stops such work, and says whether there was any.</summary>
    public bool TryInterrupt()
    {
        var source = Interlocked.Exchange(ref interruptible, null);
        source?.Cancel();
        return source is not null;
    }
}
