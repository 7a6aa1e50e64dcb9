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
        (string Key, Interval Value, double Slack)[] truths =
        [
            Relative("average_rate", frame.AverageRate),
            Relative("frame_s", frame.FrameS),
            ("power.stepped_mean_dbm", frame.SteppedMeanDbm, SlackDb),
            ("transmit_time_s", frame.TransmitTimeS, Slack * frame.TransmitTimeS.Mag + frame.EndSlackS),
            ("final_rate", frame.FinalRate, 0),
            ("snr_db", Link.SnrDb(settings), SlackDb),
            Relative("channel_gain", Link.Gain(settings)),
            Relative("throughput_mbps", frame.ThroughputMbps),
            Relative("drawn_w", frame.DrawnW),
            Relative("energy_nj_per_bit", frame.EnergyNjPerBit),
        ];
        return truths.Select(each => Doubt(each.Key, plan.Claim(each.Key), each.Value, each.Slack)).OfType<Finding>();

        static (string, Interval, double) Relative(string key, Interval value) => (key, value, Slack * value.Mag);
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
