namespace UavAm.Cli;

/// <summary>The streams of one run. Results go to the output; messages and progress to the error stream.</summary>
internal sealed class Terminal(Files files, StreamWriter output, TextWriter error)
{
    private const int ProgressEveryMs = 250;

    private long lastProgressMs = Environment.TickCount64;
    private int progressLength;
    private CancellationTokenSource? interruptible;

    public StreamWriter Out => output;

    public Files Files => files;

    public bool ShowsProgress { get; init; }

    /// <summary>Set once a library's caller has stopped waiting. Long work then throws.</summary>
    public CancellationToken Abandoned => files.Abandoned;

    /// <summary>Why the run failed, apart from all that was said on the way.</summary>
    public string Cause { get; private set; } = string.Empty;

    /// <summary>The exit code as far as it is known. It stands if the reader of the output goes away.</summary>
    public ExitCode Outcome { get; set; } = ExitCode.Done;

    public void Say(string message)
    {
        ClearProgress();
        WriteError(message + '\n');
    }

    /// <summary>Errors and notes, each under the command's name.</summary>
    public void Complain(IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            Say($"uavam: {line}");
        }
    }

    /// <summary>The errors that end the run.</summary>
    public ExitCode Fail(ExitCode code, IReadOnlyList<string> lines)
    {
        Complain(lines);
        Cause = string.Join('\n', lines);
        Outcome = code;
        return code;
    }

    /// <summary>One line that is rewritten in place, a few times a second, on a terminal only.</summary>
    public void Progress(Func<string> line)
    {
        Abandoned.ThrowIfCancellationRequested();
        if (ShowsProgress && Environment.TickCount64 - lastProgressMs >= ProgressEveryMs)
        {
            var text = line().PadRight(progressLength);
            WriteError('\r' + text);
            lastProgressMs = Environment.TickCount64;
            progressLength = text.Length;
        }
    }

    /// <summary>Progress while rows are being printed, which would garble them on the same screen.</summary>
    public void ProgressBesideOutput(Func<string> line)
    {
        Abandoned.ThrowIfCancellationRequested();
        if (ShowsProgress && Console.IsOutputRedirected)
        {
            Progress(line);
        }
    }

    public void ClearProgress()
    {
        if (progressLength > 0)
        {
            WriteError($"\r{new string(' ', progressLength)}\r");
            progressLength = 0;
        }
    }

    /// <summary>Runs work that the first Ctrl-C stops, in place of the program.</summary>
    public T Interruptibly<T>(Func<CancellationToken, T> work)
    {
        // It is not disposed of, since a signal may reach it from another thread at any time.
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

    private void WriteError(string text)
    {
        try
        {
            error.Write(text);
        }
        catch (IOException)
        {
            // There is nowhere to report this, and the result and the exit code do not depend on it.
        }
    }
}
