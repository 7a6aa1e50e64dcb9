namespace UavAm.IO;

/// <summary>What was read from a file, and how. <see cref="ToString"/> gives it as one line.</summary>
public sealed record FileReport
{
    private const int ColumnsShown = 6;

    internal FileReport(string name, string format)
    {
        Name = name;
        Format = format;
    }

    /// <summary>The file.</summary>
    public string Name { get; }

    /// <summary>Its format, in words.</summary>
    public string Format { get; }

    /// <summary>Every file on disk that was opened. A SigMF recording has two.</summary>
    public ValueList<string> Paths { get; internal init; }

    /// <summary>The variable, field or worksheet, in a format that has them.</summary>
    public string? Variable { get; internal init; }

    /// <summary>The array's dimensions, or a table's rows and columns.</summary>
    public ValueList<long> Shape { get; internal init; }

    /// <summary>The columns of a table that gave values, by name or else by number.</summary>
    public ValueList<string> Columns { get; internal init; }

    /// <summary>The unit of the ages, or of a log's times and velocities, as the file has them.</summary>
    public string? Unit { get; internal init; }

    /// <summary>Titles and comments that were passed over.</summary>
    public long LinesSkipped { get; internal init; }

    /// <summary>How many channel estimates were read.</summary>
    public long Estimates { get; internal init; }

    /// <summary>Antennas in each.</summary>
    public int Antennas { get; internal init; }

    /// <summary>Their mean |h|², as the file has them.</summary>
    public double? MeanPower { get; internal init; }

    /// <summary>Whether they were then scaled to a mean |h|² of 1.</summary>
    public bool IsNormalised { get; internal init; }

    /// <summary>What was lost or left out, such as the end of a log that is cut off.</summary>
    public ValueList<string> Warnings { get; internal init; }

    /// <inheritdoc/>
    public override string ToString() => $"{Name}: {string.Join("; ", Facts())}";

    private IEnumerable<string> Facts()
    {
        yield return Format;
        if (Variable is not null)
        {
            yield return $"variable {Variable}";
        }

        yield return $"shape {Wording.Shape(Shape)}";
        if (Columns.Count > 0)
        {
            yield return $"{(Columns.Count == 1 ? "column" : "columns")} {Wording.List(Columns, ColumnsShown)}";
        }

        if (Unit is not null)
        {
            yield return $"unit {Unit}";
        }

        if (LinesSkipped > 0)
        {
            yield return $"{Wording.Count(LinesSkipped, "line")} skipped";
        }

        if (MeanPower is { } mean)
        {
            yield return $"{Wording.Count(Estimates, "estimate")} of {Wording.Count(Antennas, "antenna")}";
            yield return Invariant($"mean |h|² {mean:g5}{(IsNormalised ? ", scaled to 1" : string.Empty)}");
        }
    }
}
