namespace UavAm.Model;

/// <summary>What a frame delivers, and what that costs.</summary>
/// <param name="ThroughputMbps">The average rate times the symbols a second that carry data.</param>
/// <param name="DrawnW">The mean power of the amplifier, for pilots and steps, and of the circuits.</param>
public readonly record struct EnergyUse(double ThroughputMbps, double DrawnW)
{
    /// <summary>The one over the other; 0 if nothing is delivered.</summary>
    public double EnergyNjPerBit => ThroughputMbps > 0 ? 1e3 * DrawnW / ThroughputMbps : 0;

    /// <summary>The estimate's pilots go out for the estimation time.</summary>
    internal static EnergyUse Of(
        ScenarioSettings link, double frameS, double averageRate, double pilotsW, double stepsJ)
    {
        var radiatedJ = pilotsW * link.EstimationMs / 1e3 + stepsJ;
        var drawnW = radiatedJ / frameS / link.AmplifierEfficiency + link.CircuitPowerW;
        return new(averageRate * link.DataRateMhz, drawnW);
    }

    internal static EnergyUse Of(ScenarioSettings link, double frameS, double averageRate, ValueList<PlanStep> steps)
    {
        var stepsJ = steps.Sum(step => Watts(step.PowerDbm) * (step.EndS - step.StartS));
        return Of(link, frameS, averageRate, EstimationW(link), stepsJ);
    }

    internal static double EstimationW(ScenarioSettings link) => Watts(link.EstimationPowerDbm ?? link.MaxPowerDbm);

    internal static double Watts(double dbm) => Decibels.ToRatio(dbm - 30);
}
