using System.Diagnostics;

namespace UavAm.Functional;

/// <summary>
/// How the estimate goes stale. A model measures that by a staleness, which runs from 0 for a fresh estimate to 1. It
/// gives the stages that staleness against age, and for each mode a bound that rises with it.
/// </summary>
internal abstract record AgeingModel(Scenario Scenario)
{
    /// <summary>The share of a limit that its solvers may leave unused.</summary>
    public abstract double Accuracy { get; }

    protected ScenarioSettings Settings => Scenario.Settings;

    protected Distortion Distortion => Distortion.Of(Settings);

    /// <summary>The one place where the planner chooses its model.</summary>
    public static AgeingModel Of(Scenario scenario) => scenario.Settings.Ageing switch
    {
        Ageing.Independent => new IndependentFading(scenario),
        Ageing.CommonPhase => new CommonPhase(scenario),
        Ageing.PilotTracked => new PilotTracked(scenario),
        _ => throw new UnreachableException(),
    };

    public abstract IAcfCurve Curve();

    /// <summary>
    /// The worst staleness up to each age, as far as any mode could hold; none if it has too many dips.
    /// </summary>
    public virtual Envelope? Scan(double horizonS) => Envelope.Scan(Curve(), horizonS, HopelessStaleness());

    /// <summary>
    /// For a replay, what the receiver has at an age: how long it has held its gain, its link with that gain's error as
    /// ε, and any distortion that is not yet in γ.
    /// </summary>
    public virtual (double HeldS, Radio Radio, Distortion Distortion) Holding(double ageS, Radio radio) =>
        Scenario.IsCoded ? (ageS, radio, Distortion) : (ageS, Distortion.AsNoise(radio), default);

    public abstract Correlation CorrelationOf(double staleness);

    public abstract double StalenessOf(Correlation correlation);

    /// <summary>An uncoded mode fails by its bit errors, and a coded one by its lost blocks.</summary>
    public ModeSolver SolverOf(Mode mode) => mode.Code is { } code
        ? LostBlocks(mode, ErrorCurve.Planned(code, Settings))
        : DistortedSolver.Around(BitErrors(mode), Distortion);

    /// <summary>A staleness past which no mode holds, at any power.</summary>
    public double HopelessStaleness() => Scenario.IsCoded
        ? Scenario.ModeTable.Max(mode => HopelessStaleness(ErrorCurve.Planned(mode, Settings)))
        : HopelessUncodedStaleness();

    protected abstract ModeSolver BitErrors(Mode mode);

    protected abstract ModeSolver LostBlocks(Mode mode, ErrorCurve curve);

    /// <summary>From this staleness on, the bound of any constellation is above 0.1, the loosest threshold.</summary>
    protected abstract double HopelessUncodedStaleness();

    /// <summary>A staleness at which an MCS fails with no noise and no error in the estimate.</summary>
    protected abstract double HopelessStaleness(ErrorCurve curve);
}
