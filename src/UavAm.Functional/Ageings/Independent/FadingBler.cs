namespace UavAm.Functional;

/// <summary>
/// The share of lost blocks under (3): the mean of <see cref="FadingOutage"/> over the error curve. It depends on the
/// link through 1/a and b/a alone, so one table serves every link (docs/mathematics.md §16).
/// </summary>
/// <param name="mode">The MCS.</param>
/// <param name="curve">Its error curve.</param>
/// <param name="distortion">The link's distortion.</param>
/// <param name="table">The greatest b/a at which the MCS holds, against 1/a.</param>
internal sealed class FadingBler(Mode mode, ErrorCurve curve, Distortion distortion, Polyline? table = null)
    : SearchingSolver(mode)
{
    // What a line of the table may be off by at each of its probes, as a share of the BLER.
    private const double LineTolerance = 2e-4;
    private const int Probes = 8;

    // It stands for no noise, and keeps the signal a finite.
    private const double LeastThermal = 1e-30;

    private readonly double leeway = PhaseBand.Leeway(curve.Limit);

    protected override double Target => ErrorCurve.Aim * curve.Limit;

    protected override double Tolerance => 1e-6;

    /// <summary>A b/a at which the MCS fails with no noise, where the outage is exp(−a/(Tb)).</summary>
    private double HopelessSpread => 1 / curve.SureSinr / -Math.Log(curve.SureOutage);

    /// <summary>A table is for the MCS's own SINR.</summary>
    public override double? TolerableStaleness(Radio radio, double? mostStaleness = null)
    {
        if (table is null || radio.Margin != 1)
        {
            return base.TolerableStaleness(radio, mostStaleness);
        }

        // At the odds x = (1 − C²)/C², a link has 1/a = (1 + x)/(γ‖h‖²) and b/a = (x + ε)/‖h‖².
        var thermal = 1 / (radio.Snr * radio.Gain);
        var spread = radio.EstimationError / radio.Gain;
        return table.Crossing(thermal, spread, slope: radio.Snr) is { } crossing
            ? Ending(Math.Min(crossing * radio.Gain, MostWear), mostStaleness)
            : null;
    }

    public override ModeSolver Tabulated(double estimationError, AgeTable ages)
    {
        var aim = Target * (1 - LineTolerance / 2);
        var mostThermal = Root(thermal => Chance(thermal, spread: 0), over: 2 / curve.SureSinr);
        var line = Polyline.Fit(SpreadAt, [0, mostThermal / 2, mostThermal], IsClose);
        return new FadingBler(Mode, curve, distortion, line);

        double SpreadAt(double thermal) =>
            thermal < mostThermal ? Root(spread => Chance(thermal, spread), HopelessSpread) : 0;

        double Root(Func<double, double> chance, double over) => Bracket.MostWithin(chance, aim, over, Tolerance);

        bool IsClose(Polyline.Line line, double middle) => Enumerable.Range(0, Probes)
            .Select(probe => line.At((probe + 0.5) / Probes))
            .All(point => Math.Abs(Chance(point.X, point.Y) - aim) <= LineTolerance * aim);
    }

    protected override double Ending(double odds, double? mostStaleness) =>
        PhaseBand.Ending(odds, mostStaleness, leeway);

    protected override double Chance(Radio radio, double odds) => Chance(radio.At(odds / (1 + odds)), radio.Margin);

    protected override double? FailingWear(Radio radio) => radio.Gain * HopelessSpread;

    protected override double FailingNoise(Radio radio, double odds) => radio.Gain / (1 + odds) / curve.SureSinr;

    private double Chance(double thermal, double spread)
    {
        var signal = 1 / Math.Max(thermal, LeastThermal);
        return Chance(new Reception(signal, smear: signal * spread), margin: 1);
    }

    private double Chance(Reception reception, double margin)
    {
        var mostSinr = 1 / (1 / reception.Signal + distortion.Share);
        return curve.Raised(margin).Mean(new Outage(reception, distortion), mostSinr);
    }

    private readonly record struct Outage(Reception Reception, Distortion Distortion) : ErrorCurve.IOutage
    {
        public double At(double sinr) => FadingOutage.At(Reception, sinr, Distortion);
    }
}
