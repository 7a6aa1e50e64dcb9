namespace UavAm.IO;

/// <summary>Which axis of a batch's array runs over the antennas. An array has no index column.</summary>
internal static class AntennaAxis
{
    private const string SayWhich = "given with `antennas`, the length of the axis that runs over the antennas";

    public static EstimateRows RowsOf(NumberArray array, int? antennas)
    {
        if (array.Total == 0)
        {
            throw new BadFileException(array.Name, NumberArray.Describe(array.Shape), "one with values in it");
        }

        var found = antennas is { } count ? Picked(array, count) : Assumed(array);
        return found with { StatesImaginaryParts = array.IsComplex, MayBeTransposed = antennas is null };
    }

    /// <summary>A matrix has one estimate to a row. An even number of real columns is re, im, re, im ….</summary>
    private static EstimateRows Assumed(NumberArray array)
    {
        var isEvenRealRow = !array.IsComplex && array.Shape is [1, > 2 and var length] && length % 2 == 0;
        if (ColumnAxis(array) is not { } axis || isEvenRealRow)
        {
            var what = array.LongAxes.Length > 1 ? NumberArray.Describe(array.Shape) : "one long vector";
            throw new BadFileException(array.Name, what, SayWhich);
        }

        var columns = array.Shape[axis];
        var arePairs = !array.IsComplex && columns % 2 == 0;
        if (columns > Limits.Antennas * (arePairs ? 2 : 1))
        {
            var allowed = $"at most {Limits.Antennas} antennas wide, or {SayWhich}";
            throw new BadFileException(array.Name, NumberArray.Describe(array.Shape), allowed);
        }

        return arePairs ? Pairs(array, axis) : EstimateRows.Of((int)columns, array.Along(axis), array.Name);
    }

    private static EstimateRows Picked(NumberArray array, int antennas)
    {
        if (array.LongAxes.Length < 2)
        {
            var allowed = $"a whole number of estimates of {antennas} antennas";
            return array.Total % antennas == 0
                ? EstimateRows.Of(antennas, array.Runs(antennas, stride: 1), array.Name)
                : throw new BadFileException(array.Name, $"{array.Total} values long", allowed);
        }

        var mayBeParts = !array.IsComplex && array.StatedAntennas is null;
        if (mayBeParts && ColumnAxis(array) is { } columns && array.Shape[columns] == 2 * antennas)
        {
            return Pairs(array, columns);
        }

        var axis = Array.LastIndexOf(array.Shape, antennas);
        if (axis < 0)
        {
            var allowed = $"one with an axis of length {antennas}, as `antennas` says";
            throw new BadFileException(array.Name, NumberArray.Describe(array.Shape), allowed);
        }

        var endsInPairs = mayBeParts && array.Shape[^1] == 2 && axis < array.Shape.Length - 1;
        const string Allowed = "saved as complex if that axis holds re and im; `keep_scale` takes it as real gains";
        var doubt = new FieldError(array.Name, "real, with a last axis of length 2", Allowed);
        var rows = EstimateRows.Of(antennas, array.Along(axis), array.Name);
        return rows with { Doubt = endsInPairs ? doubt : null };
    }

    /// <summary>The columns of a matrix, which may have one more axis of length 1. Null for any other shape.</summary>
    private static int? ColumnAxis(NumberArray array) => (array.Shape.Length, array.LongAxes) switch
    {
        (2, _) => 1,
        (3, [_, var last]) => last,
        _ => null,
    };

    private static EstimateRows Pairs(NumberArray array, int axis)
    {
        return EstimateRows.Of((int)array.Shape[axis] / 2, array.Along(axis).Select(Paired), array.Name);

        static Complex[] Paired(Complex[] parts) =>
            [.. parts.Chunk(2).Select(pair => new Complex(pair[0].Real, pair[1].Real))];
    }
}
