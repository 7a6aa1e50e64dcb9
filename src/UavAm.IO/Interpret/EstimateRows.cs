using System.Numerics;

namespace UavAm.IO;

/// <summary>What step 3 makes of a file of channel estimates. They are read on demand, once.</summary>
internal sealed record EstimateRows(int Antennas, IEnumerable<PendingEstimate> Estimates)
{
    /// <summary>The columns that give the values, in a table.</summary>
    public ValueList<string> Columns { get; init; }

    /// <summary>Whether the file has a place for imaginary parts, so that it cannot be one of decibels.</summary>
    public bool StatesImaginaryParts { get; init; }

    /// <summary>Whether only the order of the file's axes says which of them runs over the antennas.</summary>
    public bool MayBeTransposed { get; init; }

    /// <summary>Another reading of the values, which only the user can rule out.</summary>
    public FieldError? Doubt { get; init; }

    /// <summary>One estimate from each run of an array's values.</summary>
    public static EstimateRows Of(int antennas, IEnumerable<Complex[]> runs, string name)
    {
        return new(antennas, Pending());

        IEnumerable<PendingEstimate> Pending()
        {
            var count = 0L;
            foreach (var run in runs)
            {
                var number = ++count;
                yield return () => Finite(run, number);
            }
        }

        Either<PlanError, Complex[]> Finite(Complex[] run, long number)
        {
            var bad = Array.FindIndex(run, value => !Complex.IsFinite(value));
            if (bad < 0)
            {
                return run;
            }

            var value = Invariant($"{run[bad].Real}, {run[bad].Imaginary}");
            return Refusal.Of($"{name}, row {number} is not finite: antenna {bad + 1}", value, "a finite number");
        }
    }

    /// <summary>Several rows as one estimate.</summary>
    public static Either<PlanError, Complex[]> Joined(IEnumerable<PendingEstimate> rows) =>
        rows.Select(read => read()).Gather().Map(all => all.SelectMany(values => values).ToArray());

    public FileReport Into(FileReport report) => report with { Antennas = Antennas, Columns = Columns };
}
