namespace UavAm.Model;

/// <summary>
/// Reads and writes the scenario's values that are no plain numbers. Null is a value of the wrong form.
/// </summary>
internal static class KeyValues
{
    public static double? Threshold(Literal value) => value.Word switch
    {
        "speech" => 1e-3,
        "video" => 1e-5,
        "data" => 1e-6,
        _ => value.Number,
    };

    /// <summary>A list, or a flag's text such as <c>2,4,6</c>.</summary>
    public static ValueList<int>? Rates(Literal value)
    {
        var items = value.Items ?? [.. value.Text.Trim(' ', '[', ']').Split(',').Select(text => new Literal(text))];
        return (value with { Items = items }).Each(Whole);

        static int? Whole(Literal item) =>
            item.Number is { } number && Math.Abs(number) < 1e9 && double.IsInteger(number) ? (int)number : null;
    }

    public static ValueList<Complex>? Estimate(Literal value) =>
        Channel.Named(value.Text).ToNullable() ?? Points(value);

    public static ValueList<AcfRow>? Table(Literal value)
    {
        return value.IsNull ? [] : value.Each(Row);

        static AcfRow? Row(Literal item) => item.Pair is var (ageMs, correlation) ? new(ageMs, correlation) : null;
    }

    public static ValueList<DriftRow>? Drifts(Literal value)
    {
        return value.IsNull ? [] : value.Each(Row);

        static DriftRow? Row(Literal item) => item.Pair is var (ageMs, driftMm) ? new(ageMs, driftMm) : null;
    }

    public static ValueList<Constellation>? Constellations(Literal value)
    {
        if (value.IsNull)
        {
            return [];
        }

        if (value.Each(Points) is not { } lists || lists.Any(points => Constellation.Faults(points).Any()))
        {
            return null;
        }

        return [.. lists.Select(points => new Constellation(ConstellationShape.Free, points))];
    }

    public static IEnumerable<FieldError> ConstellationFaults(Literal value) =>
        from each in value.Each(Points).GetValueOrDefault().Index()
        from fault in Constellation.Faults(each.Item).Take(1)
        select fault with { Field = Invariant($"constellations[{each.Index}]") };

    public static string Text(double number) => Invariant($"{number}");

    public static string Text(ValueList<int> rates) => List(rates, rate => Text(rate));

    public static string Text(ValueList<Complex> points) => List(points, point => Pair(point.Real, point.Imaginary));

    public static string Text(ValueList<AcfRow> rows) => List(rows, row => Pair(row.AgeMs, row.Correlation));

    public static string Text(ValueList<DriftRow> rows) => List(rows, row => Pair(row.AgeMs, row.DriftMm));

    public static string Text(ValueList<Constellation> all) => List(all, constellation => Text(constellation.Points));

    private static ValueList<Complex>? Points(Literal value) =>
        value.Each<Complex>(item => item.Pair is var (re, im) ? new(re, im) : null);

    private static string Pair(double first, double second) => $"[{Text(first)}, {Text(second)}]";

    /// <summary>An empty list is a key that is not given.</summary>
    private static string List<T>(ValueList<T> items, Func<T, string> write) =>
        items.Count == 0 ? "null" : $"[{string.Join(", ", items.Select(write))}]";
}
