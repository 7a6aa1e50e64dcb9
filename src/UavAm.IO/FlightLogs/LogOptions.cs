namespace UavAm.IO;

/// <summary>Which part of a flight log to read, and what a table does not say about itself.</summary>
public sealed record LogOptions
{
    /// <summary>The first time to use, in seconds on the log's own clock.</summary>
    public double? FromS { get; init; }

    /// <summary>The last time to use.</summary>
    public double? ToS { get; init; }

    /// <summary>Sample i, counted from 0, is then at i over this rate, whatever its own time.</summary>
    public double? SampleHz { get; init; }

    /// <summary>
    /// A table's time and three velocities, by name or by number from 1. A unit may follow, as in <c>stamp:ms</c>.
    /// A time in two columns is <c>1:s+2:ns</c>. With <see cref="SampleHz"/> the time may be left out.
    /// </summary>
    public ValueList<string> Columns { get; init; }

    internal IEnumerable<FieldError> Faults()
    {
        var isColumns = Columns.Count is 0 or 4 || (Columns.Count == 3 && SampleHz is not null);
        const string Allowed = "a time and three velocities, or with `sample_hz` the velocities alone";
        return
        [
            .. FieldError.Outside("`from_s`", FromS ?? 0, -1e12, 1e12),
            .. FieldError.Outside("`to_s`", ToS ?? 1e12, FromS ?? -1e12, 1e12),
            .. FieldError.Outside("`sample_hz`", SampleHz ?? 1, 1e-3, 1e6),
            .. isColumns && !Columns.Any(string.IsNullOrEmpty)
                ? []
                : new[] { FieldError.OfText("`columns`", string.Join(',', Columns), Allowed) },
        ];
    }
}
