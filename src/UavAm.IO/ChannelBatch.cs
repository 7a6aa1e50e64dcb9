using System.Numerics;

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
    private PowerTally tally = PowerTally.None;
    private PlanError? fatal;
    private bool isSpent;

    private ChannelBatch(OpenFile file, ParsedFile parsed, EstimateRows rows, ChannelOptions options)
    {
        this.file = file;
        this.parsed = parsed;
        this.rows = rows;
        this.options = options;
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
            yield return Refusal.Of(file.Name, "already read or closed", "opened again");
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

        // With the scale settled, only the shape is left to judge, and the first rows show that.
        if (!file.CanRewind || options.KeepScale)
        {
            return Start(file, options).Bind(batch =>
                batch.JudgedByFirst(options.KeepScale ? batch.Antennas : JudgedFromPipe));
        }

        return
            from first in Start(file, options)
            from factor in first.Judge(first.estimates)
            from second in Start(file, options)
            select second.ScaledBy(factor);
    }

    private static Either<PlanError, ChannelBatch> Start(OpenFile file, ChannelOptions options)
    {
        var parsed = ParsedFile.Of(file, wantsChannel: true);
        return ManyEstimates.RowsOf(parsed.Numbers, options.Antennas)
            .Map(rows => new ChannelBatch(file, parsed, rows, options));
    }

    private Either<PlanError, ChannelBatch> JudgedByFirst(int count)
    {
        var (first, all) = Lookahead.Peek(estimates, count, _ => 1);
        estimates = all;
        return Judge(first).Map(ScaledBy);
    }

    /// <summary>The factor for the values; or why the rows are more likely something else than estimates.</summary>
    private Either<PlanError, double> Judge(IEnumerable<Either<PlanError, Complex[]>> judged)
    {
        var seen = PowerTally.None;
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
            return Refusal.Of(file.Name, what, $"given with --antennas {count} if it is, or --antennas {Antennas}");
        }

        // A mean needs the whole file.
        var error = seen.Estimates == 0 ? firstError : fatal;
        return options.Normalise && error is not null ? error : seen.Scale(file.Name, rows, options);
    }

    private ChannelBatch ScaledBy(double factor)
    {
        scale = factor;
        return this;
    }

    private ValueList<Complex> Counted(Complex[] estimate)
    {
        tally = tally.With(estimate);
        return PowerTally.Scaled(estimate, scale);
    }

    private IEnumerable<PendingEstimate> UpToFault()
    {
        using var rest = rows.Estimates.GetEnumerator();
        var moveNext = new Func<Either<PlanError, bool>>(() => rest.MoveNext());
        var step = Refusal.Catch(file.Name, moveNext);
        while (step.IsRight && (bool)step)
        {
            yield return rest.Current;
            step = Refusal.Catch(file.Name, moveNext);
        }

        if (step.IsLeft)
        {
            var error = (PlanError)step;
            fatal = error;
            yield return () => error;
        }
    }
}
