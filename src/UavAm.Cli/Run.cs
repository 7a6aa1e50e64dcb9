using System.Text.Json;

namespace UavAm.Cli;

/// <summary>One operation, with its result sent to the terminal and to files.</summary>
internal sealed class Run(Operation operation, Dictionary<string, JsonElement> request, Terminal terminal)
{
    private readonly string? plotPath = request.TryGetValue("plot", out var plot) ? plot.GetString() : null;
    private readonly string? outPath = request.Remove("out", out var given) ? given.GetString() : null;

    public ExitCode ToEnd()
    {
        var arguments = new Arguments(request, terminal.Context.Inputs);
        var ended = operation.Prepare(arguments)
            .Bind(work => Destination().Bind(_ => work(terminal.Context)))
            .Bind(result => Deliver(result, arguments.Format ?? Format.Json).Map(_ => result.Files))
            .Bind(files => files.Select(file => Write(file.Name, file.Content)).Gather())
            .Map(_ => terminal.Code());
        return ended.IfLeft(error =>
            terminal.Fail(error is NoPlan ? ExitCode.NoPlan : ExitCode.BadInput, error.Message.Split('\n')));
    }

    private static ExitCode CodeOf(Outcome outcome) => outcome switch
    {
        Outcome.Refuted => ExitCode.Refuted,
        Outcome.PartlyRead => ExitCode.BadInput,
        Outcome.Undecided => ExitCode.Undecided,
        _ => ExitCode.Done,
    };

    /// <summary>A place that cannot be written is found before the work starts.</summary>
    private Either<PlanError, string> Destination() => (plotPath, outPath) switch
    {
        ({ } path, _) => PlotFile.Named(path).Bind(terminal.Files.Writable),
        (_, { } path) when operation == PaperOperation.Operation => Outputs.Folder(path),
        _ => string.Empty,
    };

    /// <summary>The picture comes first, so that nothing is printed if it fails.</summary>
    private Either<PlanError, Result> Deliver(Result result, Format format)
    {
        terminal.Code = () => result.Failure is null ? CodeOf(result.Outcome()) : ExitCode.NoPlan;
        return Drawn(result).Do(_ => Print()).Bind<Result>(_ => result.Failure is { } failure ? failure : result);

        void Print()
        {
            if (result.Report is { } report)
            {
                terminal.Print(report, format);
            }

            result.Afterwards?.Invoke();
        }
    }

    private Either<PlanError, Result> Drawn(Result result) => plotPath is null
        ? result
        : from content in PlotFile.Content(result.Picture!(), plotPath)
          from written in terminal.Files.Write(plotPath, content)
          select result;

    private Either<PlanError, string> Write(string name, byte[] content)
    {
        if (name.Length > 0)
        {
            var path = Path.GetFullPath(Path.Combine(outPath!, name));
            var said = name.EndsWith(".html", StringComparison.Ordinal) ? $"{path}\n" : null;
            return terminal.Files.Write(path, content).Do(_ => terminal.Out.Write(said));
        }

        if (outPath == "-")
        {
            terminal.Out.BaseStream.Write(content);
            return outPath;
        }

        return terminal.Files.Write(outPath!, content)
            .Do(path => terminal.Say($"Wrote {content.Length} bytes to {path}."));
    }
}
