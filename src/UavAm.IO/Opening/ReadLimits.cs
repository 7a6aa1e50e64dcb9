namespace UavAm.IO;

/// <summary>The limits on what cannot stream. docs/input.md lists them.</summary>
internal static class ReadLimits
{
    public const int BytesInMemory = 128 << 20;

    /// <summary>Complex numbers, of 16 bytes each.</summary>
    public const int ValuesInMemory = BytesInMemory / 16;

    public const int LineLength = 1 << 19;
    public const int Variables = 10_000;
    public const int Nesting = 16;
    public const int Dimensions = 16;
    public const int WorksheetCells = 20_000_000;
    public const int RowsToRegroup = 1_000_000;

    public static BadFileException TooManyValues(string name, string what) =>
        new(name, what, $"under {BytesInMemory} bytes as doubles; save a larger one as .npy or CSV");

    /// <summary>Call it before an array is unpacked.</summary>
    public static void CheckSize(string name, long[] shape, bool isComplex)
    {
        if (NumberArray.Count(shape) * (isComplex ? 16 : 8) >= BytesInMemory)
        {
            throw TooManyValues(name, NumberArray.Describe(shape));
        }
    }

    public static void CheckVariables(string name, int count, int depth)
    {
        if (count > Variables || depth > Nesting)
        {
            var allowed = $"of at most {Variables} variables and fields, at most {Nesting} deep";
            throw new BadFileException(name, "too full", allowed);
        }
    }
}
