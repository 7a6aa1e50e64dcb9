namespace UavAm.Simulation;

/// <summary>
/// Cross QAM, with the places of the rectangle that it is folded from. A quadrant of the rectangle is 4 × 2 blocks,
/// and the two blocks of its last column move to the top of the first two.
/// </summary>
internal sealed class CrossShape<TF, TW>(Constellation constellation) : RectangleShape<TF, TW>(constellation)
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    private readonly float block = 1 << (constellation.Bits / 2 - 2);

    [MethodImpl(Compile.AsLoop)]
    public override void Modulate(Span<TW> places, LanePoints<TF> points)
    {
        base.Modulate(places, points);
        var (re, im) = points;
        TF one = block;
        TF two = 2 * block;
        TF three = 3 * block;
        TF four = 4 * block;
        for (var i = 0; i < re.Length; i++)
        {
            var x = LaneMath<TF, TW>.Abs(re[i]);
            var y = LaneMath<TF, TW>.Abs(im[i]);
            var isUpper = TF.IsBelow(one, y);
            var foldedX = LaneMath<TF, TW>.Select(isUpper, x - two, four - x);
            var foldedY = LaneMath<TF, TW>.Select(isUpper, four - y, y + two);
            var stays = TF.IsBelow(x, three);
            re[i] = LaneMath<TF, TW>.TimesSignOf(LaneMath<TF, TW>.Select(stays, x, foldedX), re[i]);
            im[i] = LaneMath<TF, TW>.TimesSignOf(LaneMath<TF, TW>.Select(stays, y, foldedY), im[i]);
        }
    }

    /// <summary>Finds the nearest point of the cross, and gives the place from which it was folded.</summary>
    [MethodImpl(Compile.AsLoop)]
    public override void Decide(LanePoints<TF> points, Span<TW> places)
    {
        var (re, im) = points;
        var rowBits = Constellation.Bits / 2;
        var side = (uint)block;
        TF far = 3 * block - 1;
        TF near = 2 * block - 1;
        TF one = block;
        TF two = 2 * block;
        var (mirrorRe, mirrorIm) = Mirrors.GetValueOrDefault();
        for (var i = 0; i < re.Length; i++)
        {
            // A cross is a wide rectangle and a tall one. The nearer is the one along the sample's larger part.
            var x = LaneMath<TF, TW>.Abs(re[i]);
            var y = LaneMath<TF, TW>.Abs(im[i]);
            var isWide = TF.IsBelow(y, x);
            x = TF.Min(x, LaneMath<TF, TW>.Select(isWide, far, near));
            y = TF.Min(y, LaneMath<TF, TW>.Select(isWide, near, far));

            // Columns and rows count from the axes, in the first quadrant.
            var column = TF.Truncate(x);
            var row = TF.Truncate(y);
            var wasLower = TF.IsBelow(x, one);
            var unfoldedColumn = TW.Select(wasLower, 4 * side - 1 - column, column + 2 * side);
            var unfoldedRow = TW.Select(wasLower, row - 2 * side, 4 * side - 1 - row);
            var stays = TF.IsBelow(y, two);
            column = TW.Select(stays, column, unfoldedColumn) + 4 * side;
            row = TW.Select(stays, row, unfoldedRow) + 2 * side;

            var mirror = (TF.IsBelow(re[i], 0f) & mirrorRe) | (TF.IsBelow(im[i], 0f) & mirrorIm);
            places[i] = ((column << rowBits) | row) ^ mirror;
        }
    }
}
