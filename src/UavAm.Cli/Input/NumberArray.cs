using System.Numerics;

namespace UavAm.Cli;

/// <summary>An array in a binary file.</summary>
/// <param name="Shape">Its dimensions, which the file is known to have the bytes for.</param>
/// <param name="IsComplex">Whether its values have imaginary parts.</param>
/// <param name="IsColumnMajor">Whether the first index runs fastest.</param>
/// <param name="Read">Reads a number of values from a place in storage order.</param>
internal sealed record NumberArray(long[] Shape, bool IsComplex, bool IsColumnMajor, Func<long, int, Complex[]> Read)
{
    public const int MostBytesInMemory = 128 << 20;

    private const int ValuesPerRead = 1 << 16;

    /// <summary>As a double, which cannot overflow whatever a header claims.</summary>
    public static double Count(long[] shape) => shape.Aggregate(1.0, (count, length) => count * length);

    public static string Describe(long[] shape) => $"an array of shape {string.Join(" × ", shape)}";

    public static NumberArray In(Stream stream, long offset, long[] shape, NumberType type, bool isColumnMajor)
    {
        return new(shape, type.IsComplex, isColumnMajor, Values);

        Complex[] Values(long first, int count)
        {
            var bytes = new byte[count * type.ValueSize];
            stream.Position = offset + first * type.ValueSize;
            stream.ReadExactly(bytes);
            return [.. Enumerable.Range(0, count).Select(i => type.ReadValue(bytes.AsSpan(i * type.ValueSize)))];
        }
    }

    public Sheet ToSheet(string name, int? rowLength)
    {
        var shape = Shape.Length > 2 ? [.. Shape.Where(length => length != 1)] : Shape;
        var total = (long)Count(Shape);
        if (shape.Length > 2 || total == 0)
        {
            throw new BadFileException(name, Describe(Shape), "a vector or a matrix, and not empty");
        }

        // A row of two real numbers is one antenna's parts.
        var isRealRow = !IsComplex && shape is [1, > 2];
        var isToBeCut = rowLength is not null && shape is [1, _] or [_, 1];
        var isVector = shape.Length < 2 || isRealRow || isToBeCut;
        var columns = isVector ? rowLength ?? 1 : shape[1];
        if (columns > Sheet.MostColumns)
        {
            throw new BadFileException(name, $"{columns} columns wide", $"at most {Limits.Antennas} antennas wide");
        }

        if (total % columns != 0)
        {
            var allowed = $"a whole number of estimates of {columns} antennas";
            throw new BadFileException(name, $"{total} values long", allowed);
        }

        var rows = Rows($"{name}, row", total / columns, (int)columns, byColumn: IsColumnMajor && !isVector);
        return new(name, header: [], rows) { IsWrapped = isVector && rowLength is null };
    }

    private IEnumerable<SheetRow> Rows(string source, long rows, int columns, bool byColumn)
    {
        var rowsPerRead = ValuesPerRead / columns;
        for (var first = 0L; first < rows; first += rowsPerRead)
        {
            var count = (int)Math.Min(rowsPerRead, rows - first);
            Complex[] block = byColumn
                ? [.. Enumerable.Range(0, columns).SelectMany(column => Read(column * rows + first, count))]
                : Read(first * columns, count * columns);
            var perRow = byColumn ? 1 : columns;
            var perColumn = byColumn ? count : 1;
            foreach (var row in Enumerable.Range(0, count))
            {
                yield return new(source, first + row + 1, () => Cells(block, row * perRow, perColumn, columns));
            }
        }
    }

    private Cell[] Cells(Complex[] block, int start, int stride, int count) =>
        [.. Enumerable.Range(0, count).Select(column => Cell.Of(block[start + column * stride], IsComplex))];
}
