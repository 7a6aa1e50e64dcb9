namespace UavAm.Operations;

/// <summary>Gives a constellation's points in label order.</summary>
internal static class ConstellationOperation
{
    private static readonly Column[] Columns = ["label", "bits", new("re", "0.000000"), new("im", "0.000000")];

    public static Either<PlanError, Result> Run(Request request, Context context) =>
        from points in request.Shape.Points
        select new Result(RowsOf(points)) { Picture = () => ConstellationPlot.Of(points, request.Shape.Name) };

    private static Rows RowsOf(Constellation all) => new(
        Columns,
        all.Points.Select(Field[] (point, label) => [label, Names.Label(label, all.Bits), point.Real, point.Imaginary]))
    {
        Json = json =>
        {
            json.Member("bits", all.Bits);
            json.List("points", all.Points, point => json.Values(point.Real, point.Imaginary));
        },
    };

    /// <summary>One of the constellations that are built in.</summary>
    public sealed record Shape(Modulation Modulation, int Bits)
    {
        public Either<PlanError, Constellation> Points => Constellations.Of(Modulation, Bits);

        public string Name => Names.Of(Modulation, Bits);

        public static Shape Of(Arguments given)
        {
            (string, Modulation)[] families =
                [("qam", Modulation.Qam), ("psk", Modulation.Psk), ("cross-qam", Modulation.CrossQam)];
            var bits = new Parameter("bits", "N", "Bits per symbol, 1 to 12") { IsRequired = true };
            var family = given.Choice("modulation", "The family", families);
            return new(family, (int?)given.Count(bits, 1, Limits.Rate) ?? 1);
        }
    }

    public sealed record Request(Shape Shape, Format Format, bool IsPlotted)
    {
        public static Request Of(Arguments given) => new(Shape.Of(given), given.Formats(), given.Plot("the points"));
    }
}
