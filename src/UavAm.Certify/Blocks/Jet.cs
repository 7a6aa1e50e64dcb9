namespace UavAm.Certify;

/// <summary>A function of three variables on a box: ranges of its value, and of its slope along each.</summary>
internal readonly record struct Jet(Interval Value, Interval Along0, Interval Along1, Interval Along2)
{
    public Interval this[int axis] => axis switch { 0 => Along0, 1 => Along1, _ => Along2 };

    public static implicit operator Jet(Interval constant) => new(constant, 0, 0, 0);

    public static Jet operator +(Jet f, Jet g) =>
        new(f.Value + g.Value, Sum(f.Along0, g.Along0), Sum(f.Along1, g.Along1), Sum(f.Along2, g.Along2));

    public static Jet operator -(Jet f, Jet g) => f + new Jet(-g.Value, -g.Along0, -g.Along1, -g.Along2);

    public static Jet operator *(Jet f, Jet g) => new(
        f.Value * g.Value,
        Sum(Times(f.Along0, g.Value), Times(g.Along0, f.Value)),
        Sum(Times(f.Along1, g.Value), Times(g.Along1, f.Value)),
        Sum(Times(f.Along2, g.Value), Times(g.Along2, f.Value)));

    /// <summary>The chain rule: another function of this one, from that function's range and its slope's.</summary>
    public Jet Through(Interval value, Interval slope) =>
        new(value, Times(Along0, slope), Times(Along1, slope), Times(Along2, slope));

    public Jet Square() => Through(Value.Square(), 2 * Value);

    /// <summary>Of a function that is not negative. At 0 its slope has no limit.</summary>
    public Jet Sqrt() => Through(Value.Sqrt().AtLeast(0), Value.Low > 0 ? 0.5 / Value.Sqrt() : Interval.Everything);

    public Jet Reciprocal() => Through(1 / Value, -1 / Value.Square());

    /// <summary>The greater of it and 0. Across that bend, any slope between the two serves.</summary>
    public Jet AtLeastZero() => Value switch
    {
        { Low: > 0 } => this,
        { High: <= 0 } => Interval.Exact(0),
        _ => Through(Value.AtLeast(0), new(0, 1)),
    };

    // Most slopes are exactly 0, and stay so.
    private static Interval Sum(Interval x, Interval y) => (IsZero(x), IsZero(y)) switch
    {
        (true, _) => y,
        (_, true) => x,
        _ => x + y,
    };

    private static Interval Times(Interval slope, Interval factor) => IsZero(slope) ? slope : slope * factor;

    private static bool IsZero(Interval x) => x is { Low: 0, High: 0 };
}
