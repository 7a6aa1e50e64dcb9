namespace UavAm.IO;

/// <summary>The channel estimates of a file. They are read on demand, once.</summary>
internal sealed record EstimateRows(int Antennas, IEnumerable<EstimateRows.Pending> Estimates)
{
    /// <summary>An estimate that is not yet parsed, so that any thread can do that. It may be bad.</summary>
    public delegate Either<PlanError, Complex[]> Pending();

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
        var count = 0L;
        var pending =
            from run in runs
            let number = ++count
            select new Pending(() => Finite(run, name, number));
        return new(antennas, pending);
    }

    /// <summary>Several rows as one estimate.</summary>
    public static Either<PlanError, Complex[]> Joined(IEnumerable<Pending> rows) =>
        rows.Select(read => read()).Gather().Map(all => all.SelectMany(values => values).ToArray());

    /// <summary>At most so many, of which none may be bad.</summary>
    public List<Complex[]> First(int count) => Estimates.Take(count).Select(read => read()).Gather()
        .IfLeft(error => throw new BadFileException(((InvalidInput)error).Fields[0]));

    public FileReport Into(FileReport report) => report with { Antennas = Antennas, Columns = Columns };

    private static Either<PlanError, Complex[]> Finite(Complex[] run, string name, long number)
    {
        var bad = Array.FindIndex(run, value => !Complex.IsFinite(value));
        return bad < 0 ? run : InvalidInput.Of(new(
            $"{name}, row {number} is not finite: antenna {bad + 1}",
            Invariant($"{run[bad].Real}, {run[bad].Imaginary}"),
            "a finite number"));
    }
}
