namespace UavAm.IO;

/// <summary>An open file of many channel estimates.</summary>
public sealed class ChannelBatch : IDisposable
{
    // A pipe cannot be read twice, so this many of its rows are held, and judged for all.
    private const int JudgedFromPipe = 10_000;

    // An array of more antennas is rare, and a run of more estimates is not.
    private const int UsualAntennas = 64;

    private readonly OpenFile file;
    private readonly ParsedFile parsed;
    private readonly EstimateRows rows;
    private readonly ChannelOptions options;

    private IEnumerable<Either<PlanError, Complex[]>> estimates;
    private double scale = 1;
    private PowerTally tally;
    private PlanError? fatal;
    private bool isSpent;

    private ChannelBatch(OpenFile file, ChannelOptions options)
    {
        this.file = file;
        this.options = options;
        parsed = ParsedFile.Of(file, wantsChannel: true);
        rows = ManyEstimates.RowsOf(parsed.Numbers, options.Antennas);
        estimates = InOrder.Map(UpToFault(), InOrder.PieceOfEstimates(Antennas), options.Threads, read => read());
    }

    /// <summary>Antennas in each estimate.</summary>
    public int Antennas => rows.Antennas;

    /// <summary>What has been read so far. It is complete after the last estimate.</summary>
    public FileReport Report => tally.Into(rows.Into(parsed.Report()), options.Normalise) with
    {
        Warnings = fatal is null ? [] : [$"reading stopped early: {fatal.Message}"],
    };

    /// <summary>
    /// The estimates in order, once. A bad row is an error in its place. A fault that stops the reading comes last.
    /// </summary>
    public IEnumerable<Either<PlanError, ValueList<Complex>>> ReadAll()
    {
        if (isSpent)
        {
            yield return InvalidInput.Of(new(file.Name, "already read or closed", "opened again"));
            yield break;
        }

        isSpent = true;
        foreach (var estimate in estimates)
        {
            yield return estimate.IsRight ? Counted((Complex[])estimate) : (PlanError)estimate;
        }
    }

    /// <summary>Closes the file.</summary>
    public void Dispose()
    {
        isSpent = true;
        file.Dispose();
    }

    /// <summary>One pass judges a file and finds its mean, and a second gives the estimates.</summary>
    internal static Either<PlanError, ChannelBatch> Open(OpenFile file, ChannelOptions options)
    {
        if (options.Normalise)
        {
            file.MakeSeekable();
        }

        var batch = new ChannelBatch(file, options);
        if (file.CanRewind && !options.KeepScale)
        {
            return batch.Judge(batch.estimates).Map(factor => new ChannelBatch(file, options) { scale = factor });
        }

        // With the scale settled, only the shape is left to judge, and the first rows show that.
        var judged = options.KeepScale ? batch.Antennas : JudgedFromPipe;
        (var first, batch.estimates) = Lookahead.Peek(batch.estimates, judged, _ => 1);
        return batch.Judge(first).Do(factor => batch.scale = factor).Map(_ => batch);
    }

    /// <summary>The factor for the values; or why the rows are more likely something else than estimates.</summary>
    private Either<PlanError, double> Judge(IEnumerable<Either<PlanError, Complex[]>> judged)
    {
        var seen = default(PowerTally);
        var count = 0L;
        PlanError? firstError = null;
        foreach (var estimate in judged)
        {
            count++;
            seen = estimate.IsRight ? seen.With((Complex[])estimate) : seen;
            firstError ??= estimate.IsLeft ? (PlanError)estimate : null;
        }

        if (rows.MayBeTransposed && Antennas > UsualAntennas && count < Antennas && fatal is null)
        {
            var shape = $"of shape {Wording.Shape(parsed.Numbers.Shape)}";
            var what = $"{shape}: {Wording.Count(count, "estimate")} of {Antennas} antennas, so it may be transposed";
            var allowed = $"given with `antennas` {count} if it is, or `antennas` {Antennas}";
            throw new BadFileException(file.Name, what, allowed);
        }

        // A mean needs the whole file.
        var error = seen.Estimates == 0 ? firstError : fatal;
        return options.Normalise && error is not null ? error : seen.Scale(file.Name, rows, options);
    }

    private ValueList<Complex> Counted(Complex[] estimate)
    {
        tally = tally.With(estimate);
        return PowerTally.Scaled(estimate, scale);
    }

    private IEnumerable<EstimateRows.Pending> UpToFault()
    {
        using var rest = rows.Estimates.GetEnumerator();
        var moveNext = new Func<Either<PlanError, bool>>(() => rest.MoveNext());
        var step = BadFileException.Catch(file.Name, moveNext);
        while (step.IsRight && (bool)step)
        {
            yield return rest.Current;
            step = BadFileException.Catch(file.Name, moveNext);
        }

        if (step.IsLeft)
        {
            var error = (PlanError)step;
            fatal = error;
            yield return () => error;
        }
    }
}
