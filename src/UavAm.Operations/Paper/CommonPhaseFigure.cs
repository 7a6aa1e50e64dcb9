namespace UavAm.Operations;

/// <summary>The paper's plan and the plan for a common phase, both under a common phase.</summary>
internal static class CommonPhaseFigure
{
    private const int Samples = 150;
    private const double LeastBound = 1e-7;

    private static readonly Section Section = new(
        "One phase on all antennas",
        "(3) fades each antenna on its own, but the wobble behind (25) moves the whole drone, and turns all antennas "
        + "together (erratum 10). For a receiver that does not track that phase, the paper's plan passes its threshold "
        + "by four orders of magnitude. A plan made for a common phase holds, and has a shorter frame. "
        + "This is not a figure of the paper.");

    public static Figure Of()
    {
        var turning = Scenario.Create(new() { Ageing = Ageing.CommonPhase }).Sure();
        var link = LinkBudget.Of(turning).Sure();
        var acf = Autocorrelation.Of(turning).Sure();
        var ages = Chart.Linear("Age of the estimate (ms)", least: 0);
        var chart = new Chart("Both plans under a common phase, QAM, case 1", ages)
            .Panel(Chart.Logarithmic("Bound on the bit error probability", LeastBound, 1));
        List<Field[]> rows = [];
        Add("the paper's plan", Scenario.Paper, Chart.Orange);
        Add("common-phase plan", turning, Chart.Blue);

        var threshold = turning.Settings.BepThreshold;
        var endMs = Planner.Plan(Scenario.Paper).Sure().Steps[^1].EndS * 1e3;
        chart.Line("threshold", Chart.Black, [(0, threshold), (endMs, threshold)], LineStyle.Dash);
        return new("common-phase", Section, chart, new(["plan", "age_s", "rate", "power_dbm", "bound"], rows));

        void Add(string name, Scenario scenario, int colour)
        {
            var policy = Planner.Policy(scenario).Sure();
            var plan = policy.ToPlan();
            List<(double X, double Y)> points = [];
            foreach (var (ageS, step) in new Timeline(policy, plan).Samples(Samples))
            {
                var bound = link.BoundAt(step, acf.WorstAt(ageS)).Sure();
                points.Add((ageS * 1e3, Math.Max(bound, LeastBound / 10)));
                rows.Add([name, ageS, step.Rate, step.PowerDbm, bound]);
            }

            chart.Line($"{name}, {plan.AverageRate:0.00} bit/symbol", colour, points);
        }
    }
}
