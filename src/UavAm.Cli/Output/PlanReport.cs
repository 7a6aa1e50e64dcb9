namespace UavAm.Cli;

/// <summary>A plan for a person to read.</summary>
internal static class PlanReport
{
    public static void Write(Plan plan, TextWriter output)
    {
        var settings = plan.Scenario.Settings;
        var power = plan.Power;
        Tables.Facts(output, "Link budget", Budget(plan.Scenario));
        Tables.Grid(
            output,
            $"Rates that meet a bit error probability of {settings.BepThreshold:0.###e0}",
            ["rate", "modulation", "C_n", "until ms"],
            plan.Thresholds.Reverse().Select(threshold => Cells(threshold, settings.Modulation)));
        Tables.Facts(output, "Frame", Frame(plan));
        StepRows.WriteTable(plan.Steps, output);
        Tables.Grid(
            output,
            "Mean power while sending, and the energy saved in watts",
            ["policy", "dBm", "W", "saved W", "saved %"],
            [
                Saving("maximum", settings.MaxPowerDbm, settings.MaxPowerDbm),
                Saving("stepped", power.SteppedDbm, settings.MaxPowerDbm),
                Saving("continuous", power.ContinuousDbm, settings.MaxPowerDbm),
            ]);
        output.WriteLine(
            $"The mean of the continuous policy's dBm values is {power.ContinuousOfDbm:0.00}; that is not an energy.");
    }

    private static IEnumerable<Fact> Budget(Scenario scenario)
    {
        var settings = scenario.Settings;
        var link = LinkBudget.Of(scenario).Sure();
        yield return new("Maximum power", $"{settings.MaxPowerDbm:0.00}", "dBm");
        if (settings.SnrDb is null)
        {
            yield return new("Antenna gain", $"{settings.AntennaGainDb:0.00}", "dB");
            yield return new("Path loss", $"{link.PathLossDb:0.00}", "dB");
            yield return new("Extra loss", $"{settings.ExtraLossDb:0.00}", "dB");
            yield return new("Thermal noise", $"{link.NoiseDbm:0.00}", "dBm");
            yield return new("Noise figure", $"{settings.NoiseFigureDb:0.00}", "dB");
        }

        var antennas = settings.Channel.Count == 1 ? "1 antenna" : $"{settings.Channel.Count} antennas";
        yield return new(settings.SnrDb is null ? "SNR" : "SNR, as given", $"{link.SnrDb:0.00}", "dB");
        yield return new("Channel gain", $"{scenario.ChannelGain:g5}", $"from {antennas}");
    }

    private static string[] Cells(RateThreshold threshold, Modulation modulation) =>
    [
        $"{threshold.Rate}",
        Names.Of(modulation, threshold.Rate),
        $"{threshold.Correlation.Value:0.000000}",
        StepRows.Ms(threshold.AgeS),
    ];

    private static IEnumerable<Fact> Frame(Plan plan)
    {
        var settings = plan.Scenario.Settings;
        yield return new("Estimation", StepRows.Ms(settings.EstimationMs / 1e3), "ms");
        if (plan.Steps[0].StartS > 0)
        {
            yield return new("Wait for feedback", StepRows.Ms(plan.Steps[0].StartS), "ms");
        }

        var transmission = settings.TransmitMs is null ? "Transmission, T_max" : "Transmission, as given";
        yield return new(transmission, StepRows.Ms(plan.TransmitTimeS), "ms");
        yield return new("Whole frame", StepRows.Ms(plan.FrameS), "ms");
        yield return new("Final rate", $"{plan.FinalRate}", "bit/symbol");
        yield return new("Average rate", $"{plan.AverageRate:0.00000}", "bit/symbol");
    }

    private static string[] Saving(string policy, double dbm, double maxDbm)
    {
        var watts = Decibels.ToRatio(dbm - 30);
        var mostWatts = Decibels.ToRatio(maxDbm - 30);
        var isRounding = mostWatts - watts <= 1e-9 * mostWatts;
        var saved = isRounding ? 0 : mostWatts - watts;
        return [policy, $"{dbm:0.00}", $"{watts:g4}", $"{saved:g4}", $"{100 * saved / mostWatts:0.0}"];
    }
}
