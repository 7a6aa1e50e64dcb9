namespace UavAm.Model;

/// <summary>A velocity, a move or a direction, in a log's own three axes.</summary>
/// <param name="X">The first part.</param>
/// <param name="Y">The second.</param>
/// <param name="Z">The third.</param>
public readonly record struct Vector3D(double X, double Y, double Z)
{
    /// <summary>Its magnitude, even where its square is too small or too large for a double.</summary>
    public double Length => Dot(this) is > 1e-280 and < 1e280 and var square
        ? Math.Sqrt(square)
        : double.Hypot(double.Hypot(X, Y), Z);

    /// <summary>The sum.</summary>
    public static Vector3D operator +(Vector3D left, Vector3D right) =>
        new(left.X + right.X, left.Y + right.Y, left.Z + right.Z);

    /// <summary>The difference.</summary>
    public static Vector3D operator -(Vector3D left, Vector3D right) => left + -1 * right;

    /// <summary>A multiple.</summary>
    public static Vector3D operator *(double factor, Vector3D vector) =>
        new(factor * vector.X, factor * vector.Y, factor * vector.Z);

    /// <summary>The scalar product.</summary>
    public double Dot(Vector3D other) => X * other.X + Y * other.Y + Z * other.Z;

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{X:g6},{Y:g6},{Z:g6}");
}
