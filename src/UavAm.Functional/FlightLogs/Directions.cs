namespace UavAm.Functional;

/// <summary>Lines of sight. A move and its opposite turn the phase as far, so half the sphere is enough.</summary>
internal static class Directions
{
    private const int Spread = 200;
    private const int Halvings = 5;

    private static readonly Vector3D[] Axes = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];

    public static IEnumerable<FieldError> Faults(Vector3D? direction) =>
        direction is { Length: not (> 1e-100 and < 1e100) } given
            ? [new("direction", $"{given}", "three numbers that are not all 0")]
            : [];

    /// <summary>The one that is given, at unit length; or else the one in which some moves score highest.</summary>
    public static Vector3D Worst(Vector3D? given, Moves moves, Func<Vector3D, double> score)
    {
        if (given is { } direction)
        {
            return Unit(direction);
        }

        var longest = moves.MaxBy(move => move.Length);
        var starts = Axes.Concat(longest.Length > 1e-100 ? [Unit(longest)] : []).Concat(Even());
        var best = starts.Select(Scored).MaxBy(each => each.Score);

        // From half the spacing of the even ones, each round tries a step along each axis.
        var step = Math.Sqrt(2 * Math.PI / Spread) / 2;
        for (var round = 0; round < Halvings; round++)
        {
            var near = Axes.SelectMany(axis => new[] { best.Direction + step * axis, best.Direction - step * axis });
            best = near.Select(Unit).Select(Scored).Prepend(best).MaxBy(each => each.Score);
            step /= 2;
        }

        return best.Direction;

        (Vector3D Direction, double Score) Scored(Vector3D unit) => (unit, score(unit));
    }

    public static Vector3D Unit(Vector3D vector) => 1 / vector.Length * vector;

    /// <summary>A Fibonacci lattice: equal steps in height, and the golden angle between turns.</summary>
    private static IEnumerable<Vector3D> Even() =>
        from i in Enumerable.Range(0, Spread)
        let height = (i + 0.5) / Spread
        let radius = Math.Sqrt(1 - height * height)
        let turn = Math.PI * (3 - Math.Sqrt(5)) * i
        select new Vector3D(radius * Math.Cos(turn), radius * Math.Sin(turn), height);
}
