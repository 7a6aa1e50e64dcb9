namespace UavAm.Functional;

/// <summary>
/// A bound on one mode's chance of failing, which rises with the loss and falls with the power.
/// It solves nothing: <see cref="ExactSolver"/> inverts it.
/// </summary>
internal interface IModeBound
{
    Mode Mode { get; }

    /// <summary>The mode holds while the bound is at most this.</summary>
    double Target { get; }

    /// <summary>The bound; or, to save work, any value from <paramref name="enough"/> up if it is that high.</summary>
    double At(Radio radio, double loss, double enough);

    /// <summary>The bound and its slope against −ln γ. A bound of 1 or more may come with no slope.</summary>
    (double Value, double Slope) WithSlope(Radio radio, double loss);

    /// <summary>A cheap test that, where it is true, spares evaluating the bound for a fresh estimate.</summary>
    bool PlainlyFails(Radio radio);

    /// <summary>The radio with no more power than is of use at a loss.</summary>
    Radio Useful(Radio radio, double loss);

    /// <summary>
    /// A guess at the least γ for a loss, given the greatest loss that the radio's own γ tolerates.
    /// It may be far off, or negative.
    /// </summary>
    double GuessSnr(Radio radio, double loss, double thresholdLoss);

    /// <summary>A solver that looks its answers up, for the prepared planner.</summary>
    IModeSolver Tabulate();
}
