namespace UavAm.Functional;

/// <summary>A bound on one mode's chance of failing, which rises with the loss, and the ways to invert it.</summary>
internal interface IModeBound
{
    Mode Mode { get; }

    double At(Radio radio, double loss);

    /// <summary>The radio with no more power than is of use at a loss. Any power above that must hold too.</summary>
    Radio Useful(Radio radio, double loss);

    /// <summary>The least γ, up to the radio's own, that carries a fresh estimate; none if that fails too.</summary>
    double? LeastFreshSnr(Radio radio);

    /// <summary>γ_min against the loss, up to the greatest loss that the radio's own γ tolerates.</summary>
    Func<double, double> LeastSnrs(Radio radio, double thresholdLoss);

    /// <summary>
    /// The same to a few parts in a million on either side, which is all that a mean needs. It serves one thread.
    /// </summary>
    Func<double, double> RoughSnrs(Radio radio, double thresholdLoss) => LeastSnrs(radio, thresholdLoss);

    /// <summary>The reference solver.</summary>
    IModeSolver Solve();

    /// <summary>A solver that looks its answers up, for the prepared planner.</summary>
    IModeSolver Tabulate(double estimationError);
}
