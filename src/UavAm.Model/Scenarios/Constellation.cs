namespace UavAm.Model;

/// <summary>2 to 4,096 distinct points of mean energy 1. A point's index is its bit label.</summary>
public sealed record Constellation : IJsonOnDeserialized
{
    [JsonConstructor]
    internal Constellation(ConstellationShape shape, ValueList<Complex> points)
    {
        // Points that are already normal are kept bit for bit, so that they survive a trip through JSON.
        var energy = Channel.Gain(points.Span) / points.Count;
        var scale = Math.Abs(energy - 1) < 1e-12 ? 1 : Math.Sqrt(energy);
        Shape = shape;
        Points = [.. points.Select(point => point / scale)];
    }

    /// <summary>The geometry, for routines that have a fast form.</summary>
    public ConstellationShape Shape { get; }

    /// <summary>The points, in label order.</summary>
    [JsonConverter(typeof(ComplexListConverter))]
    public ValueList<Complex> Points { get; }

    /// <summary>Bits per symbol: the rate.</summary>
    public int Bits => BitOperations.Log2((uint)Points.Count);

    /// <summary>A constellation of the user's points, in label order, scaled to a mean energy of 1.</summary>
    public static Either<PlanError, Constellation> Create(ValueList<Complex> points) =>
        InvalidInput.Or(Faults(points).Take(1), () => new Constellation(ConstellationShape.Free, points));

    /// <summary>The fast routines trust the shape, so the points that were read must have it.</summary>
    void IJsonOnDeserialized.OnDeserialized()
    {
        Deserialized.Require(Faults(Points).Take(1));
        if (Shape != ConstellationShape.Free && !HasItsShape())
        {
            Deserialized.Require([new("a constellation's shape", Shape.ToString(), "that of its points, or Free")]);
        }
    }

    /// <summary>The points of a shape other than <see cref="ConstellationShape.Free"/>.</summary>
    internal static Constellation OfShape(ConstellationShape shape, int bits)
    {
        Func<int, int, Complex> point = shape switch
        {
            ConstellationShape.Circle => Gray.OnCircle,
            ConstellationShape.Cross => Cross.Point,
            _ => Gray.OnRectangle,
        };
        return new(shape, [.. Enumerable.Range(0, 1 << bits).Select(label => point(bits, label))]);
    }

    internal static IEnumerable<FieldError> Faults(ValueList<Complex> points)
    {
        const string Field = "constellation";
        if (points.Count < 2 || points.Count > 1 << Limits.Rate || !BitOperations.IsPow2(points.Count))
        {
            yield return new(Field, Invariant($"{points.Count} points"), "a power of two from 2 to 4096 points");
        }

        var energy = Channel.Gain(points.Span);
        if (energy is not (>= 1e-100 and <= 1e100))
        {
            const string Allowed = "of finite points whose energies add up to between 1e-100 and 1e100";
            yield return new(Field, Invariant($"of energy {energy}"), Allowed);
        }

        // Adding 0 turns −0 into 0.
        var labels = new Dictionary<Complex, int>();
        foreach (var (label, point) in points.Select(point => point + Complex.Zero).Index())
        {
            if (!labels.TryAdd(point, label))
            {
                var place = Invariant($"[{point.Real}, {point.Imaginary}]");
                var twice = Invariant($"{place} at both labels {labels[point]} and {label}");
                yield return new(Field, twice, "of distinct points");
            }
        }
    }

    /// <summary>Up to the rounding of another machine's sines.</summary>
    private bool HasItsShape()
    {
        var exists = Shape == ConstellationShape.Cross ? Cross.Exists(Bits) : Enum.IsDefined(Shape);
        return exists && Enumerable.Zip(OfShape(Shape, Bits).Points, Points, Complex.Subtract).All(IsRounding);

        static bool IsRounding(Complex difference) => difference.Magnitude < 1e-12;
    }
}
