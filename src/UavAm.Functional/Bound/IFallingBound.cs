namespace UavAm.Functional;

/// <summary>A bound that is cheap and smooth, and falls with the power. <see cref="ExactSolver"/> inverts it.</summary>
internal interface IFallingBound : IModeBound
{
    /// <summary>The mode holds while the bound is at most this.</summary>
    double Target { get; }

    /// <summary>The bound; or, to save work, any value from <paramref name="enough"/> up if it is that high.</summary>
    double At(Radio radio, double loss, double enough);

    /// <summary>The bound and its slope against −ln γ. A bound of 1 or more may come with no slope.</summary>
    (double Value, double Slope) WithSlope(Radio radio, double loss);

    /// <summary>A cheap test that, where it is true, spares evaluating the bound for a fresh estimate.</summary>
    bool PlainlyFails(Radio radio);
}
