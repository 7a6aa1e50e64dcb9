namespace UavAm.IO;

/// <summary>An array of any shape, without headings.</summary>
/// <param name="Name">The file.</param>
/// <param name="Shape">Its dimensions, which the file is known to have the values for.</param>
/// <param name="IsComplex">Whether its values have imaginary parts.</param>
/// <param name="IsColumnMajor">Whether the first index runs fastest.</param>
/// <param name="Read">Reads a number of values from a place in storage order.</param>
internal sealed record NumberArray(
    string Name, long[] Shape, bool IsComplex, bool IsColumnMajor, Func<long, int, Complex[]> Read) : INumbers
{
    private const int ValuesPerRead = 1 << 16;

    public SkippedLines Skipped { get; init; } = new();

    /// <summary>The number of antennas, in a format that states it.</summary>
    public int? StatedAntennas { get; init; }

    public long Total => (long)Count(Shape);

    /// <summary>The axes that are longer than 1.</summary>
    public int[] LongAxes => [.. Enumerable.Range(0, Shape.Length).Where(axis => Shape[axis] > 1)];

    /// <summary>As a double, which cannot overflow whatever a header claims.</summary>
    public static double Count(long[] shape) => shape.Aggregate(1.0, (count, length) => count * length);

    public static string Describe(long[] shape) => $"an array of shape {Wording.Shape(shape)}";

    public static NumberArray Of(string name, long[] shape, List<Complex> values, bool isComplex, bool isColumnMajor) =>
        new(name, shape, isComplex, isColumnMajor, (first, count) => [.. values.GetRange((int)first, count)]);

    /// <summary>As every version of the MAT-file has it: in two parts, with the first index fastest.</summary>
    public static NumberArray OfParts(string name, long[] shape, Func<int, double> re, Func<int, double>? im) =>
        new(name, shape, IsComplex: im is not null, IsColumnMajor: true, (first, count) =>
            [.. Enumerable.Range((int)first, count).Select(i => new Complex(re(i), im?.Invoke(i) ?? 0))]);

    /// <summary>A matrix, once its axes of length 1 are left out.</summary>
    public Sheet AsSheet()
    {
        var axes = Shape.Length == 2 ? [0, 1] : LongAxes;
        if (axes is not [_, var columns] || Total == 0 || Shape[columns] > Sheet.MostColumns)
        {
            throw new BadFileException(Name, Describe(Shape), "a table of a few columns, and not empty");
        }

        var rows = Along(columns).Select((values, i) => new SheetRow($"{Name}, row", i + 1, () => CellsOf(values)));
        return new(Name, header: [], rows, Skipped);

        Cell[] CellsOf(Complex[] values) => Array.ConvertAll(values, value => Cell.Of(value, IsComplex));
    }

    /// <summary>Every run of values along one axis, in the order in which the file stores them.</summary>
    public IEnumerable<Complex[]> Along(int axis)
    {
        var faster = IsColumnMajor ? Shape[..axis] : Shape[(axis + 1)..];
        return Runs((int)Shape[axis], stride: (long)Count(faster));
    }

    /// <summary>
    /// Every run of values that lie a stride apart. Storage is a row of slabs, each of which interleaves as many runs
    /// as the stride.
    /// </summary>
    public IEnumerable<Complex[]> Runs(int length, long stride)
    {
        var runsPerRead = Math.Max(ValuesPerRead / length, 1);
        for (var slabStart = 0L; slabStart < Total; slabStart += length * stride)
        {
            for (var first = 0L; first < stride; first += runsPerRead)
            {
                var start = slabStart + first;
                var count = (int)Math.Min(runsPerRead, stride - first);
                foreach (var run in stride == 1 ? [Read(start, length)] : Interleaved(start, count))
                {
                    yield return run;
                }
            }
        }

        IEnumerable<Complex[]> Interleaved(long start, int count)
        {
            Complex[][] strips = [.. Enumerable.Range(0, length).Select(i => Read(start + i * stride, count))];
            return Enumerable.Range(0, count).Select(run => Array.ConvertAll(strips, strip => strip[run]));
        }
    }
}
