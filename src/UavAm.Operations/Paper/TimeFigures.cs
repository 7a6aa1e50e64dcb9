using MathNet.Numerics;
using OxyPlot.Axes;

namespace UavAm.Operations;

/// <summary>Error rate, rate and power against the time in the frame, which is T_e plus the age.</summary>
internal static class TimeFigures
{
    private const double LeastBound = 1e-14;
    private const long MostImportanceSymbols = 500_000;

    private static readonly Section ErrorSection = new(
        "Figs. 8 and 9: bit errors through the frame",
        "At maximum power, until no rate holds. Each time the bound reaches the threshold, the rate drops by one bit. "
        + "Marks are detector (9) by importance sampling, "
        + "with 95 % intervals that are mostly narrower than the marks.");

    private static readonly Section RateSection = new(
        "Fig. 10: instantaneous and average rate",
        "The average (2) rises for as long as the instantaneous rate is above it. "
        + "The diamond is where they cross, at T_e + T_max, and the frame should end.");

    private static readonly Section PowerSection = new(
        "Figs. 12 and 13: power control",
        "Case 1. After each drop in rate the link has SNR to spare. "
        + "Power control gives it up, and holds the bound at the threshold.");

    private static readonly Column[] ErrorColumns = ["time_ms", "rate", "union_bound", .. EstimateFields.CountColumns];
    private static readonly Column[] RateColumns = ["case", "time_ms", "rate", "average_rate", "t_max_ms"];

    private static readonly Column[] PowerColumns =
        ["time_ms", "rate", "power_without_dbm", "power_with_dbm", "bound_without", "bound_with"];

    public static Either<PlanError, Figure> Errors(PaperLink link, Modulation family, int channel, long symbols) =>
        Whole(link, family, channel).Map(timeline => Errors(timeline, family, channel, symbols));

    public static Either<PlanError, Figure> Rates(PaperLink link, Modulation family) => Enumerable.Range(1, 2)
        .Select(channel =>
            from best in link.Policy(family, channel, wholePeriod: false)
            from whole in Whole(link, family, channel)
            select (best.Frame, whole.Plan))
        .Gather()
        .Map(cases => Rates(cases, family));

    public static Either<PlanError, Figure> PowerControl(PaperLink link, Modulation family) =>
        Whole(link, family, channel: 1).Map(timeline => PowerControl(timeline, family));

    private static Figure Errors(Timeline timeline, Modulation family, int channel, long symbols)
    {
        var number = 7 + channel;
        var clock = Clock.For(timeline.Plan);
        var settings = timeline.Plan.Scenario.Settings;
        var chart = new Chart($"Fig. {number}, {PaperFigures.Name(family)}, case {channel}", clock.Axis())
            .Panel(BoundAxis("Bit error probability", timeline.Plan));
        List<Field[]> rows = [];
        foreach (var (colour, span) in Spans(timeline.Plan).Index())
        {
            var bounds = Ages(span).Select(ageS => (clock.Ms(ageS), timeline.Bound(ageS, span)));
            var runs = Simulate(timeline, span, Math.Min(symbols, MostImportanceSymbols));
            chart.Line(Names.Of(family, span.Rate), colour, bounds);
            chart.Estimates(colour, runs.Select(each => (each.Ms, each.Run)), MarkerType.Circle);
            foreach (var (ms, bound, run) in runs)
            {
                rows.Add([ms, span.Rate, bound, .. EstimateFields.Counts(run)]);
            }
        }

        var threshold = settings.BepThreshold;
        chart.Line("threshold", Chart.Black, [(clock.StartMs, threshold), (clock.EndMs, threshold)], LineStyle.Dash);
        chart.Marks("simulated", Chart.Black, []);
        return new($"fig0{number}-{Names.Key(family)}", ErrorSection, chart, new(ErrorColumns, rows));
    }

    private static Figure Rates(List<(FrameLength Best, Plan Whole)> cases, Modulation family)
    {
        var clock = cases.Select(each => Clock.For(each.Whole)).MaxBy(each => each.EndMs);
        var mostRate = Math.Max(cases.Max(each => each.Whole.MaxRate) + 1, 9);
        var chart = new Chart($"Fig. 10, {PaperFigures.Name(family)}", clock.Axis())
            .Panel(Chart.Linear("Rate (bit/symbol)", 0, mostRate, leastStep: 1));
        List<Field[]> rows = [];
        foreach (var (colour, (best, whole)) in cases.Index())
        {
            var channel = colour + 1;
            var bestMs = best.TransmitTimeS * 1e3;
            var spans = Spans(whole);
            var silence = new PlanStep(spans[^1].EndS, (clock.EndMs - clock.EstimationMs) / 1e3, Rate: 0, PowerDbm: 0);
            List<(double Ms, double Rate, double Average)> samples =
            [
                .. from span in spans.Append(silence)
                   from ageS in Ages(span)
                   select (clock.Ms(ageS), span.Rate, best.AverageRateAt(ageS)),
            ];
            var rates = samples.Select(each => (each.Ms, each.Rate));
            var peak = (best.FrameS * 1e3, best.AverageRate);
            chart.Line($"case {channel}, instantaneous", colour, rates, LineStyle.Dash);
            chart.Line($"case {channel}, average", colour, samples.Select(each => (each.Ms, each.Average)));
            chart.Marks($"T_max = {bestMs:0.00} ms", colour, [peak], MarkerType.Diamond, size: 6);
            rows.AddRange(samples.Select(Field[] (each) => [channel, each.Ms, each.Rate, each.Average, bestMs]));
        }

        return new($"fig10-{Names.Key(family)}", RateSection, chart, new(RateColumns, rows));
    }

    private static Figure PowerControl(Timeline timeline, Modulation family)
    {
        var number = family == Modulation.Psk ? 12 : 13;
        var clock = Clock.For(timeline.Plan);
        var maxDbm = timeline.Plan.Scenario.Settings.MaxPowerDbm;
        List<PowerSample> samples =
        [
            .. from span in Spans(timeline.Plan)
               from ageS in Ages(span)
               let dbm = timeline.ContinuousDbm(ageS)
               let without = timeline.Bound(ageS, span)
               let controlled = timeline.Bound(ageS, span with { PowerDbm = dbm })
               select new PowerSample(clock.Ms(ageS), span.Rate, dbm, without, controlled),
        ];
        var chart = new Chart($"Fig. {number}, {PaperFigures.Name(family)}", clock.Axis(), height: 600)
            .Panel(Chart.Linear("Power (dBm)", maxDbm - 25, maxDbm + 3))
            .Line("without power control", Chart.Orange, Along(_ => maxDbm), LineStyle.Dash)
            .Line("with power control", Chart.Blue, Along(each => each.Dbm))
            .Panel(BoundAxis("Bit error probability (bound)", timeline.Plan))
            .Line(null, Chart.Orange, Along(each => Math.Max(each.Without, Chart.OffAxis)), LineStyle.Dash)
            .Line(null, Chart.Blue, Along(each => each.With));
        var rows = samples.Select(Field[] (each) => [each.Ms, each.Rate, maxDbm, each.Dbm, each.Without, each.With]);
        return new($"fig{number}-{Names.Key(family)}", PowerSection, chart, new(PowerColumns, rows));

        IEnumerable<(double X, double Y)> Along(Func<PowerSample, double> y) =>
            samples.Select(each => (each.Ms, y(each)));
    }

    /// <summary>Six ages of a span at maximum power, as far as they are on the plot.</summary>
    private static List<(double Ms, double Bound, BerEstimate Run)> Simulate(Timeline line, PlanStep span, long symbols)
    {
        var plan = line.Plan;
        var clock = Clock.For(plan);
        var points = Constellations.Of(plan.Scenario, span.Rate).Sure();
        var estimate = plan.Scenario.Settings.Channel;
        return
        [
            .. from ageS in Generate.LinearSpaced(7, span.StartS, span.EndS).Skip(1)
               let point = OperatingPoint.Create(points, estimate, plan.SnrDb, line.CorrelationAt(ageS)).Sure()
               where point.UnionBound > LeastBound
               let options = new RunOptions { MaxSymbols = symbols, Seed = (long)(ageS * 1e9) }
               select (clock.Ms(ageS), point.UnionBound, Simulator.RunImportance(point, options).Sure()),
        ];
    }

    private static Either<PlanError, Timeline> Whole(PaperLink link, Modulation family, int channel) =>
        link.Policy(family, channel, wholePeriod: true).Map(policy => new Timeline(policy, policy.ToPlan()));

    private static Axis BoundAxis(string title, Plan plan)
    {
        var threshold = plan.Scenario.Settings.BepThreshold;
        return Chart.Logarithmic(title, Math.Min(LeastBound, threshold / 100), Math.Max(1e-3, 10 * threshold));
    }

    /// <summary>Each rate's stretch of the frame, at maximum power.</summary>
    private static List<PlanStep> Spans(Plan plan) =>
    [
        .. from step in plan.Steps
           group step by step.Rate into steps
           select new PlanStep(steps.First().StartS, steps.Last().EndS, steps.Key, plan.Scenario.Settings.MaxPowerDbm),
    ];

    /// <summary>Closer together towards the end, where the power climbs fastest.</summary>
    private static IEnumerable<double> Ages(PlanStep span) =>
        from left in Generate.LinearSpaced(40, 1, 0)
        let ageS = span.EndS - (span.EndS - span.StartS) * Math.Pow(left, 1.5)
        select Math.Max(ageS, span.StartS + 1e-12);

    /// <summary>The time axis, which ends at a power of ten after the last step.</summary>
    private readonly record struct Clock(double EstimationMs, double EndMs)
    {
        public double StartMs => Math.Max(EstimationMs, EndMs / 1e4);

        public static Clock For(Plan plan)
        {
            var estimationMs = plan.Scenario.Settings.EstimationMs;
            return new(estimationMs, Math.Pow(10, Math.Ceiling(Math.Log10(estimationMs + plan.Steps[^1].EndS * 1e3))));
        }

        public double Ms(double ageS) => EstimationMs + ageS * 1e3;

        public Axis Axis() => Chart.Logarithmic("Time since the frame began (ms)", StartMs, EndMs, "0.###");
    }

    /// <summary>The least power at a time, and the bound without and with power control.</summary>
    private sealed record PowerSample(double Ms, int Rate, double Dbm, double Without, double With);
}
