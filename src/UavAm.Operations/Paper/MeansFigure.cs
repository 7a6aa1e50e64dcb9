namespace UavAm.Operations;

/// <summary>The mean powers and savings of the paper's Section V, beside ours.</summary>
internal static class MeansFigure
{
    // Keeps the three marks of a frame apart.
    private const double Aside = 0.12;

    private static readonly Section Section = new(
        "Mean power and energy saved",
        "Case 1, against a constant 35 dBm. The published means are nearest to the mean of the dBm values. "
        + "That is probably how they were made, but it is not certain. "
        + "A mean of decibels is a geometric mean, which lies below the mean in watts and so overstates the saving. "
        + "A battery sees the mean in watts (erratum 9).",
        ShowsTable: true);

    private static readonly Published[] Frames =
    [
        new(Modulation.Psk, WholePeriod: false, Dbm: 30.1, SavedPercent: 67.7),
        new(Modulation.Qam, WholePeriod: false, Dbm: 31.8, SavedPercent: 52.2),
        new(Modulation.Psk, WholePeriod: true, Dbm: 21.5, SavedPercent: 95.5),
        new(Modulation.Qam, WholePeriod: true, Dbm: 21.6, SavedPercent: 95.4),
    ];

    private static readonly Column[] Columns =
    [
        "frame",
        new("published_dbm", "0.0"),
        new("mean_of_dbm", "0.00"),
        new("mean_in_watts_dbm", "0.00"),
        new("published_saved_percent", "0.0"),
        new("saved_in_watts_percent", "0.0"),
    ];

    public static Either<PlanError, Figure> Of(PaperLink link) =>
        from policies in Frames.Select(frame => link.Policy(frame.Family, channel: 1, frame.WholePeriod)).Gather()
        select Of(policies.ConvertAll(policy => policy.ToPlan().Power), link.Settings.MaxPowerDbm);

    private static Figure Of(List<MeanPower> ours, double maxDbm)
    {
        var published = Frames.Select((each, i) => (i - Aside, each.Dbm));
        var ofDbm = ours.Select((each, i) => ((double)i, each.ContinuousOfDbm));
        var inWatts = ours.Select((each, i) => (i + Aside, each.ContinuousDbm));
        var leastDbm = Math.Min(20, Math.Floor(ours.Min(each => each.ContinuousOfDbm)));
        var names = Chart.Named(string.Empty, Frames.Length, i => Frames[i].Name);
        var chart = new Chart("Mean power with power control", names, width: 940)
            .Panel(Chart.Linear("Mean power (dBm)", leastDbm, Math.Max(35, maxDbm)))
            .Marks("published", Chart.Black, published, MarkerType.Square, size: 5)
            .Marks("our mean of dBm", Chart.Orange, ofDbm, MarkerType.Triangle, size: 6)
            .Marks("our mean in watts", Chart.Blue, inWatts, MarkerType.Circle, size: 5);
        var rows = Frames.Zip(ours, (frame, own) => Row(frame, own, maxDbm));
        return new("mean-power", Section, chart, new(Columns, rows));
    }

    private static Field[] Row(Published frame, MeanPower ours, double maxDbm)
    {
        var savedPercent = 100 * (1 - Decibels.ToRatio(ours.ContinuousDbm - maxDbm));
        return [frame.Name, frame.Dbm, ours.ContinuousOfDbm, ours.ContinuousDbm, frame.SavedPercent, savedPercent];
    }

    private sealed record Published(Modulation Family, bool WholePeriod, double Dbm, double SavedPercent)
    {
        public string Name => $"{PaperFigures.Name(Family)}, {(WholePeriod ? "whole period" : "best frame")}";
    }
}
