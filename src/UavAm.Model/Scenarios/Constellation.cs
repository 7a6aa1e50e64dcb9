using System.Numerics;

namespace UavAm.Model;

/// <summary>2 to 4,096 distinct points of mean energy 1. A point's index is its bit label.</summary>
public sealed record Constellation
{
    internal Constellation(ConstellationShape shape, IReadOnlyList<Complex> points)
    {
        // Points that are already normal are kept bit for bit, so that they survive a trip through JSON.
        var energy = Channel.Gain([.. points]) / points.Count;
        var scale = Math.Abs(energy - 1) < 1e-12 ? 1 : Math.Sqrt(energy);
        Shape = shape;
        Points = [.. points.Select(point => point / scale)];
    }

    /// <summary>The geometry, for routines that have a fast form.</summary>
    public ConstellationShape Shape { get; }

    /// <summary>The points, in label order.</summary>
    public ValueList<Complex> Points { get; }

    /// <summary>Bits per symbol: the rate.</summary>
    public int Bits => BitOperations.Log2((uint)Points.Count);

    /// <summary>A constellation of the user's points, in label order, scaled to a mean energy of 1.</summary>
    public static Either<PlanError, Constellation> Create(ValueList<Complex> points) =>
        InvalidInput.Or(Faults(points).Take(1), () => new Constellation(ConstellationShape.Free, points));

    internal static IEnumerable<FieldError> Faults(ValueList<Complex> points)
    {
        const string Field = "constellation";
        if (points.Count < 2 || points.Count > 1 << Limits.Rate || !BitOperations.IsPow2(points.Count))
        {
            yield return new(Field, Invariant($"{points.Count} points"), "a power of two from 2 to 4096 points");
        }

        if (Channel.Gain(points.Span) is var energy and not (>= 1e-100 and <= 1e100))
        {
            yield return new(Field, Invariant($"of energy {energy}"), "of finite points whose energies add up to between 1e-100 and 1e100");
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
}
