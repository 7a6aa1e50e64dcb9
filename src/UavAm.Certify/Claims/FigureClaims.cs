namespace UavAm.Certify;

/// <summary>Holds a document to the figures that are single numbers with one true value.</summary>
internal static class FigureClaims
{
    // A claim may be this far off: as a share of the truth, or in dB.
    private const double Slack = 1e-8;
    private const double SlackDb = 1e-7;

    public static IEnumerable<Finding> Doubts(PlanDocument plan, FrameFigures frame)
    {
        var settings = plan.Scenario.Settings;
        var further = plan.Further;
        var gain = Link.Gain(settings);
        var transmitSlackS = Slack * frame.TransmitTimeS.Size + frame.EndSlackS;
        Finding?[] doubts =
        [
            Doubt("average_rate", plan.AverageRate, frame.AverageRate, Slack * frame.AverageRate.Size),
            Doubt("frame_s", plan.FrameS, frame.FrameS, Slack * frame.FrameS.Size),
            Doubt("power.stepped_mean_dbm", plan.SteppedMeanDbm, frame.SteppedMeanDbm, SlackDb),
            Doubt("transmit_time_s", further.TransmitTimeS, frame.TransmitTimeS, transmitSlackS),
            Doubt("final_rate", further.FinalRate, frame.FinalRate, slack: 0),
            Doubt("snr_db", further.SnrDb, Link.SnrDb(settings), SlackDb),
            Doubt("channel_gain", further.Gain, gain, Slack * gain.Size),
            Doubt("throughput_mbps", further.ThroughputMbps, frame.ThroughputMbps, Slack * frame.ThroughputMbps.Size),
            Doubt("drawn_w", further.DrawnW, frame.DrawnW, Slack * frame.DrawnW.Size),
            Doubt("energy_nj_per_bit", further.EnergyNjPerBit, frame.EnergyNjPerBit, Slack * frame.EnergyNjPerBit.Size),
        ];
        return doubts.OfType<Finding>();
    }

    private static Finding? Doubt(string key, double? claimed, Interval truth, double slack)
    {
        if (claimed is not { } claim)
        {
            return null;
        }

        if (claim < truth.Low - slack || claim > truth.High + slack)
        {
            var middle = (truth.Low + truth.High) / 2;
            return Finding.False(Invariant($"{key} is {claim}, but the scenario and the steps give {middle:g12}."));
        }

        var isNarrow = truth.High - truth.Low <= slack && double.IsFinite(slack);
        return isNarrow ? null : Finding.Undecided($"{key} is undecided: these steps give no narrow value for it.");
    }
}
