namespace UavAm.Cli;

/// <summary>The streams of one run. Results go to the output; messages and progress to the error stream.</summary>
internal sealed class Terminal
{
    private const int ProgressEveryMs = 250;

    private readonly TextWriter error;
    private long lastProgressMs = Environment.TickCount64;
    private int progressLength;
    private bool isPrinting;

    /// <summary>The input's path is a link to the file behind it. Progress is for a screen.</summary>
    public Terminal(
        Stream input, StreamWriter output, TextWriter error, string? inputPath = null, bool progress = false)
    {
        this.error = error;
        Out = output;
        Context = new(new(input), Tell) { ShowProgress = progress ? Progress : null };
        Files = new(Context.Inputs, inputPath);
    }

    public StreamWriter Out { get; }

    public Context Context { get; }

    public Outputs Files { get; }

    /// <summary>The exit code as far as it is known. It stands if the reader of the output goes away.</summary>
    public Func<ExitCode> Code { get; set; } = () => ExitCode.Done;

    public void Print(Report report, Format format)
    {
        ClearProgress();
        isPrinting = true;
        report.Write(format, Out);
        Out.Flush();
        isPrinting = false;
        ClearProgress();
    }

    public void Say(string message)
    {
        ClearProgress();
        WriteError(Flags.Respelt(message) + '\n');
    }

    /// <summary>The errors that end the run, each under the command's name.</summary>
    public ExitCode Fail(ExitCode code, IEnumerable<string> lines)
    {
        Context.Tell(NoteKind.Info, lines);
        Code = () => code;
        return code;
    }

    private void Tell(Note note) => Say(note.Kind switch
    {
        NoteKind.Summary => note.Text,
        NoteKind.Info => $"uavam: {note.Text}",
        _ => $"uavam: {Names.Key(note.Kind)}: {note.Text}",
    });

    /// <summary>One line that is rewritten a few times a second, unless rows go to the same screen.</summary>
    private void Progress(Func<string> line)
    {
        var wouldGarble = isPrinting && !Console.IsOutputRedirected;
        if (!wouldGarble && Environment.TickCount64 - lastProgressMs >= ProgressEveryMs)
        {
            var text = line().PadRight(progressLength);
            WriteError('\r' + text);
            lastProgressMs = Environment.TickCount64;
            progressLength = text.Length;
        }
    }

    private void ClearProgress()
    {
        if (progressLength > 0)
        {
            WriteError($"\r{new string(' ', progressLength)}\r");
            progressLength = 0;
        }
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
