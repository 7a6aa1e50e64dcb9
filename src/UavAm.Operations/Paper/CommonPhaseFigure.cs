namespace UavAm.Operations;

/// <summary>The paper's plan and the plan for a common phase, both under a common phase.</summary>
internal static class CommonPhaseFigure
{
    private const int Samples = 150;

    private static readonly Section Section = new(
        "One phase on all antennas",
        "(3) fades each antenna on its own, but the wobble behind (25) moves the whole drone, and turns all antennas "
        + "together (erratum 10). For a receiver that does not track that phase, the paper's plan passes its threshold "
        + "by four orders of magnitude. A plan made for a common phase holds, and has a shorter frame. "
        + "This is not a figure of the paper.");

    public static Either<PlanError, Figure> Of(PaperLink link) =>
        from papers in link.Policy(Modulation.Qam, channel: 1, wholePeriod: false)
        from turning in Scenario.Create(link.Settings with { Ageing = Ageing.CommonPhase })
        from turned in Planner.Policy(turning)
        select Of(papers, turned, turning);

    private static Figure Of(PowerPolicy papers, PowerPolicy turned, Scenario turning)
    {
        var leastBound = turning.Settings.BepThreshold / 100;
        var link = LinkBudget.Of(turning).Sure();
        var acf = Autocorrelation.Of(turning).Sure();
        var ages = Chart.Linear("Age of the estimate (ms)", least: 0);
        var chart = new Chart("Both plans under a common phase, QAM, case 1", ages)
            .Panel(Chart.Logarithmic("Bound on the bit error probability", leastBound, 1));
        List<Field[]> rows = [];
        Add("the paper's plan", papers, Chart.Orange);
        Add("common-phase plan", turned, Chart.Blue);

        var threshold = turning.Settings.BepThreshold;
        var endMs = papers.Steps[^1].EndS * 1e3;
        chart.Line("threshold", Chart.Black, [(0, threshold), (endMs, threshold)], LineStyle.Dash);
        return new("common-phase", Section, chart, new(["plan", "age_s", "rate", "power_dbm", "bound"], rows));

        void Add(string name, PowerPolicy policy, int colour)
        {
            var plan = policy.ToPlan();
            List<(double X, double Y)> points = [];
            foreach (var (ageS, step) in new Timeline(policy, plan).Samples(Samples))
            {
                var bound = link.BoundAt(step, acf.WorstAt(ageS)).Sure();
                points.Add((ageS * 1e3, Math.Max(bound, leastBound / 10)));
                rows.Add([name, ageS, step.Rate, step.PowerDbm, bound]);
            }

            chart.Line($"{name}, {plan.AverageRate:0.00} bit/symbol", colour, points);
        }
    }
}
