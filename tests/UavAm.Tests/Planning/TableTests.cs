using FsCheck;

namespace UavAm.Tests;

/// <summary>
/// The prepared planner's tables. A look-up that falls back on the solver is still right, so these tests look for the
/// slack, which shows that the table itself answered.
/// </summary>
public class TableTests
{
    private static readonly BitErrorBound Qam16 = Parts.BoundOf(Modulation.Qam, 4, 1e-5);

    [SeededProperty(20)]
    public void Every_cell_of_a_built_in_constellation_lies_the_slack_above_the_boundary(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var threshold = Math.Pow(10, -1 - 14 * random.NextDouble());
        var bound = Parts.BoundOf((Modulation)random.Next(3), random.Next(1, RandomLinks.MostRate + 1), threshold);
        var cells = BoundaryFit.Of(bound);
        Assert.Equal(BoundaryFit.Cells, cells.Count(cell => cell is not null));
        Assert.All([0, 127, random.Next(128), random.Next(128)], index => LiesAbove(bound, cells, index, random));
    }

    [SeededProperty(20)]
    public void A_cell_of_a_users_constellation_is_as_accurate_or_is_left_out(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var bound = Parts.BoundOf(new Testing.Draw(random).Constellation(4), Math.Pow(10, -random.Next(1, 16)));
        var cells = BoundaryFit.Of(bound);
        Assert.All(Enumerable.Range(0, BoundaryFit.Cells).Where(index => cells[index] is not null), index =>
            LiesAbove(bound, cells, index, random));
    }

    [Theory]
    [InlineData(2, 1e-3, 128, 128)]
    [InlineData(3, 1e-5, 100, 128)]
    [InlineData(10, 1e-15, 0, 0)]
    public void A_sharper_bend_leaves_fewer_cells(double radius, double threshold, int least, int most)
    {
        var points = Constellation.Create([1, -1, new(0, radius), new(0.5, 2 * radius)]).Right();
        Assert.InRange(
            BoundaryFit.Of(Parts.BoundOf(points, threshold)).Count(cell => cell is not null),
            least,
            most);
    }

    [SeededProperty(20)]
    public void A_look_up_is_the_solvers_answer_for_a_gain_less_the_slack(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var bound = Parts.BoundOf((Modulation)random.Next(3), random.Next(1, 7), Math.Pow(10, -random.Next(1, 16)));
        var table = new RateTable(bound);
        var exact = new ExactSolver(bound);
        for (var i = 0; i < 20; i++)
        {
            var radio = new Radio(Spread(-1, 7), Spread(-2, 3), random.Next(2) * Spread(-4, 0));
            var least = exact.ThresholdLoss(radio with { Gain = radio.Gain / (1 + 1.3e-6) });
            var most = exact.ThresholdLoss(radio with { Gain = radio.Gain / (1 + 0.7e-6) });
            Assert.InRange(table.ThresholdLoss(radio) ?? -1, least ?? -1, most ?? -1);
            Assert.Equal(most is null, table.PlainlyFails(radio));
        }

        double Spread(double least, double most) => Math.Pow(10, double.Lerp(least, most, random.NextDouble()));
    }

    [Theory]
    [InlineData(0, 1 + 1e-7, true)]
    [InlineData(0, 1 - 1e-7, false)]
    [InlineData(0.02, 1 + 1e-7, true)]
    [InlineData(0.02, 1 - 1e-7, false)]
    public void Within_the_slack_of_a_fresh_estimate_the_solver_decides(double error, double share, bool holds)
    {
        const double Snr = 30;
        var radio = new Radio(Snr, share * BoundaryFit.LeastSignal(Qam16, Snr * error) / Snr, error);
        var table = new RateTable(Qam16);
        Assert.Equal(holds, table.ThresholdLoss(radio) is > 0 and < 1e-7);
        Assert.False(table.PlainlyFails(radio));
        Assert.True(table.PlainlyFails(radio with { Gain = radio.Gain * (1 - 1.5e-6) }));
    }

    [Theory]
    [InlineData("""{"acf": "clarke", "doppler_hz": 20}""", 6.1e-8, 4000)]
    [InlineData("""{"acf": "table", "acf_table": [[0, 1], [9, 0]]}""", 6.1e-8, 4000)]
    [InlineData("{}", 6.1e-8, 1)]
    public void An_age_from_the_table_has_odds_that_are_lower_by_the_slack(string json, double least, double most)
    {
        var envelope = Autocorrelation.Of(ScenarioOf(json)).Right().Envelope;
        var table = new AgeTable(envelope);
        var shares =
            from exponent in MathNet.Numerics.Generate.LinearSpaced(300, Math.Log(least), Math.Log(most))
            let odds = Math.Exp(exponent)
            let reached = envelope.WorstLoss(table.FirstCrossingS(odds / (1 + odds)))
            select 1 - reached / (1 - reached) / odds;
        Assert.All(shares, share => Assert.InRange(share, 2.9e-7, 5.1e-7));
    }

    [Theory]
    [InlineData(5e-8)] // below the table
    [InlineData(0.9998)] // above it
    [InlineData(0.19)] // at a row
    [InlineData(0.1901)]
    [InlineData(0.1899)]
    public void Outside_the_table_and_at_a_knot_the_solver_gives_the_age(double loss)
    {
        // The bend at the row is too slight for a cell's tests to be sure of it.
        var scenario = ScenarioOf("""{"acf": "table", "acf_table": [[0, 1], [1, 0.9], [10.000001, 0]]}""");
        var envelope = Autocorrelation.Scan(Problem.Of(scenario), 1e6).Right().Envelope;
        Assert.Equal(envelope.FirstCrossingS(loss), new AgeTable(envelope).FirstCrossingS(loss));
    }

    [Fact]
    public void A_cubic_through_a_cubic_is_that_cubic()
    {
        var cubic = Cubic.Through(t => 2 - 3 * t + 5 * t * t + 7 * t * t * t);
        Close(2 - 1.5 + 1.25 + 0.875, cubic.At(0.5), 1e-14);
        Close(-3 + 5 + 5.25, cubic.Slope(0.5), 1e-14);
    }

    [Fact]
    public void A_fits_error_is_equally_large_at_each_of_its_peaks()
    {
        // t⁴ less its fit is the Chebyshev polynomial of degree 4 on [0, 1], whose size is 2⁻⁷.
        var cubic = Cubic.Through(t => Math.Pow(t, 4));
        Assert.Equal(
            [1, -1, 1, -1, 1],
            Cubic.ErrorPeaks.Select(t => Math.Round(128 * (Math.Pow(t, 4) - cubic.At(t)), 9)));
    }

    [Theory]
    [InlineData(1 - 1e-4, false)]
    [InlineData(1 - 5e-7, true)]
    [InlineData(1 - 1e-8, true)]
    [InlineData(1 + 1e-4, false)]
    public void With_slots_the_solver_answers_only_near_a_boundary(double share, bool isSolved)
    {
        var exact = PlanOf("""{"rates": [4]}""").Thresholds[0];
        var scenario = Scenario.Create(new() { Rates = [4], SlotUs = share * exact.AgeS * 1e6 / 3 }).Right();
        var found = PreparedPlanner.Prepare(scenario).Right().Plan(Channel.Case1.Span).Right().Thresholds[0];
        Assert.Equal(isSolved, found.Correlation.Loss / exact.Correlation.Loss > 1 - 1e-10);
        Assert.Equal(share < 1, found.AgeS > share * exact.AgeS);
        Assert.True(isSolved || found.AgeS / exact.AgeS < 1 - 6e-7);
    }

    private static void LiesAbove(BitErrorBound bound, Cubic?[] cells, int index, Random random)
    {
        var t = random.NextDouble();
        var boundary = BoundaryFit.Boundary(bound, (index + t) / BoundaryFit.Cells);
        Assert.InRange(cells[index]!.Value.At(t) / boundary - 1, 0.7e-6, 1.3e-6);
    }
}
