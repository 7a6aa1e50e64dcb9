using System.Numerics;

namespace UavAm.IO;

/// <summary>An array as every version of the MAT-file has it: in two parts, with the first index fastest.</summary>
internal static class MatArray
{
    public static NumberArray Of(string file, long[] shape, Func<int, double> re, Func<int, double>? im)
    {
        return new(file, shape, IsComplex: im is not null, IsColumnMajor: true, Values);

        Complex[] Values(long first, int count) =>
            [.. Enumerable.Range((int)first, count).Select(i => new Complex(re(i), im?.Invoke(i) ?? 0))];
    }

    /// <summary>Call it before anything is unpacked.</summary>
    public static void CheckSize(string file, long[] shape, bool isComplex)
    {
        if (NumberArray.Count(shape) * (isComplex ? 16 : 8) >= ReadLimits.BytesInMemory)
        {
            throw ReadLimits.TooManyValues(file, NumberArray.Describe(shape));
        }
    }
}
