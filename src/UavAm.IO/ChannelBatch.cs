using System.Numerics;

namespace UavAm.IO;

/// <summary>An open file of many channel estimates.</summary>
public sealed class ChannelBatch : IDisposable
{
    private readonly OpenFile file;
    private readonly ParsedFile parsed;
    private readonly EstimateRows rows;
    private readonly int threads;
    private readonly double? scale;

    private PowerTally tally = PowerTally.None;
    private PlanError? fatal;
    private bool isSpent;

    private ChannelBatch(OpenFile file, ParsedFile parsed, EstimateRows rows, int threads, double? scale)
    {
        this.file = file;
        this.parsed = parsed;
        this.rows = rows;
        this.threads = threads;
        this.scale = scale;
    }

    /// <summary>Antennas in each estimate.</summary>
    public int Antennas => rows.Antennas;

    /// <summary>What has been read so far. It is complete after the last estimate.</summary>
    public FileReport Report
    {
        get
        {
            var report = tally.Into(rows.Into(parsed.Report()), isNormalised: scale is not null);
            return fatal is null
                ? report
                : report with { Warnings = [.. report.Warnings, $"reading stopped early: {fatal.Message}"] };
        }
    }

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
        foreach (var estimate in InOrder.Map(UpToFault(), InOrder.PieceOfEstimates(Antennas), threads, read => read()))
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

    internal static Either<PlanError, ChannelBatch> Of(OpenFile file, ChannelOptions options, double? scale)
    {
        var parsed = ParsedFile.Of(file, wantsChannel: true);
        return ManyEstimates.RowsOf(parsed.Numbers, options.Antennas)
            .Map(rows => new ChannelBatch(file, parsed, rows, options.Threads, scale))
            .MapLeft(parsed.WithDoubts);
    }

    /// <summary>Reads to the end, for the factor that brings the mean |h|² to 1.</summary>
    internal Either<PlanError, double> ScaleToOne()
    {
        PlanError? firstError = null;
        foreach (var estimate in ReadAll().Where(estimate => estimate.IsLeft))
        {
            firstError ??= (PlanError)estimate;
        }

        var error = tally.Estimates == 0 ? firstError : fatal;
        return error is null ? tally.ScaleToOne(file.Name) : error;
    }

    private ValueList<Complex> Counted(Complex[] estimate)
    {
        tally = tally.With(estimate);
        return PowerTally.Scaled(estimate, scale ?? 1);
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
