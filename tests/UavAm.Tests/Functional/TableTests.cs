namespace UavAm.Tests;

/// <summary>
/// The prepared planner's tables. A look-up that falls back on the solver is still right, so these tests look for the
/// slack, which shows that the table itself answered.
/// </summary>
public class TableTests
{
    private static readonly UnionSolver Qam16 = Parts.BoundOf(Modulation.Qam, 4, 1e-5);

    [SeededProperty(20)]
    public void Every_cell_of_a_built_in_constellation_lies_the_slack_above_the_boundary(
        Share family, Share rate, Share threshold, Share cell, Share place)
    {
        var bits = 1 + rate.Under(RandomLinks.MostRate);
        var bound = Parts.BoundOf((Modulation)family.Under(3), bits, threshold.PowerOfTen(-1, -15));
        var cells = BoundaryFit.Of(bound);
        Assert.Equal(BoundaryFit.Cells, cells.Count(cell => cell is not null));
        Assert.All([0, 127, cell.Under(128), 127 - cell.Under(128)], index => LiesAbove(bound, cells, index, place));
    }

    [SeededProperty(20)]
    public void A_cell_of_a_users_constellation_is_as_accurate_or_is_left_out(
        Constellation points, Share threshold, Share place)
    {
        var bound = Parts.BoundOf(points, threshold.PowerOfTen(-1, -15));
        var cells = BoundaryFit.Of(bound);
        Assert.All(Enumerable.Range(0, BoundaryFit.Cells).Where(index => cells[index] is not null), index =>
            LiesAbove(bound, cells, index, place));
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
    public void A_look_up_is_the_solvers_answer_for_a_gain_less_the_slack(
        Share family, Share rate, Share limit, (Share Snr, Share Gain, Share? Error)[] radios)
    {
        var points = Constellations.Of((Modulation)family.Under(3), 1 + rate.Under(6)).Right();
        var threshold = limit.PowerOfTen(-1, -15);
        var table = Parts.TableOf(points, threshold);
        var exact = Parts.BoundOf(points, threshold);
        foreach (var (snr, gain, error) in radios)
        {
            var radio = new Radio(snr.PowerOfTen(-1, 7), gain.PowerOfTen(-2, 3), error?.PowerOfTen(-4, 0) ?? 0);
            var least = exact.TolerableStaleness(radio with { Gain = radio.Gain / (1 + 1.3e-6) });
            var most = exact.TolerableStaleness(radio with { Gain = radio.Gain / (1 + 0.7e-6) });
            Assert.InRange(table.TolerableStaleness(radio) ?? -1, least ?? -1, most ?? -1);
            Assert.Equal(most is null, table.PlainlyFails(radio));
        }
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
        var table = Parts.TableOf(Qam16.Mode.Points, 1e-5);
        Assert.Equal(holds, table.TolerableStaleness(radio) is > 0 and < 1e-7);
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
        var table = Tabulated(envelope);
        var shares =
            from exponent in MathNet.Numerics.Generate.LinearSpaced(300, Math.Log(least), Math.Log(most))
            let odds = Math.Exp(exponent)
            let reached = envelope.WorstStaleness(table.FirstCrossingS(odds / (1 + odds)))
            select 1 - reached / (1 - reached) / odds;
        Assert.All(shares, share => Assert.InRange(share, 2.9e-7, 5.1e-7));
    }

    [Theory]
    [InlineData(5e-8)] // below the table
    [InlineData(0.9998)] // above it
    [InlineData(4100 / 4101.0)] // in the first cell above it
    [InlineData(0.19)] // at a row
    [InlineData(0.1901)]
    [InlineData(0.1899)]
    public void Outside_the_table_and_at_a_knot_the_solver_gives_the_age(double staleness)
    {
        // The bend at the row is too slight for a cell's tests to be sure of it.
        var scenario = ScenarioOf("""{"acf": "table", "acf_table": [[0, 1], [1, 0.9], [10.000001, 0]]}""");
        var envelope = Autocorrelation.Of(scenario).Right().Envelope;
        Assert.Equal(envelope.FirstCrossingS(staleness), Tabulated(envelope).FirstCrossingS(staleness));
    }

    [Theory]
    [InlineData(1.5e-7, 0, true)]
    [InlineData(-1.5e-7, 0, true)]
    [InlineData(2.5e-7, 0, false)]
    [InlineData(-2.5e-7, 0, false)]
    [InlineData(0, 5e-8, true)]
    [InlineData(0, 2e-7, false)]
    public void A_cell_is_kept_only_if_it_agrees_with_the_bound_and_its_curve(double off, double offAtEnd, bool isKept)
    {
        const int Index = 40;
        Assert.Equal(isKept, BoundaryFit.Cell(Qam16, Curve, Index).HasValue);

        double Curve(double u) =>
            BoundaryFit.Boundary(Qam16, u) * (1 + off + (u * BoundaryFit.Cells == Index + 1 ? offAtEnd : 0));
    }

    [Theory]
    [InlineData(30, 8, 0.01)]
    [InlineData(200, 0.9, 0)]
    public void The_first_guess_lies_on_the_ageing_line_and_the_chord(double snr, double gain, double error)
    {
        var table = Parts.TableOf(Qam16.Mode.Points, 1e-5);
        var u = table.FirstPlace(RateTable.AgeingLine.Of(new(snr, gain, error))) / BoundaryFit.Cells;
        var rho = double.Lerp(BoundaryFit.Boundary(Qam16, 0), BoundaryFit.Boundary(Qam16, 1), u);
        Close(snr, (u + rho * (1 - error) / gain) / (1 - u), 1e-12); // b + a (1 − ε)/g = γ

        // A guess past either end is held inside the cells.
        Assert.Equal(0, table.FirstPlace(RateTable.AgeingLine.Of(new(1, 1e-3, 0))));
        Assert.InRange(table.FirstPlace(RateTable.AgeingLine.Of(new(1e20, 1, 0))), 127.999, Math.BitDecrement(128));
    }

    [Fact]
    public void Where_the_boundary_falls_a_look_up_is_never_above_the_solvers_answer()
    {
        var points = Constellation.Create([1, 2, new(0, 10), new(0, -10)]).Right();
        var table = Parts.TableOf(points, 1e-5);
        var exact = Parts.BoundOf(points, 1e-5);
        var radios =
            from snrDb in Enumerable.Range(0, 12)
            from gainDb in Enumerable.Range(0, 12)
            select new Radio(Decibels.ToRatio(4 * snrDb), Decibels.ToRatio(3 * gainDb), 0);
        Assert.All(radios, radio =>
        {
            var most = exact.TolerableStaleness(radio) ?? 0;
            Assert.InRange(table.TolerableStaleness(radio) ?? 0, most * (1 - 1e-3), most * (1 + 1e-11));
        });
    }

    [Theory]
    [InlineData(0.01, 0.9e-7, true)]
    [InlineData(0.01, 1.1e-7, false)]
    [InlineData(0.9, -0.9e-7, true)]
    [InlineData(0.9, -1.1e-7, false)]
    public void An_age_is_accurate_to_a_share_of_the_odds(double staleness, double off, bool isAccurate)
    {
        var envelope = Autocorrelation.Of(ScenarioOf("""{"acf": "clarke", "doppler_hz": 20}""")).Right().Envelope;
        var odds = staleness / (1 - staleness) * (1 + off);
        Assert.Equal(isAccurate, AgeTable.IsAccurate(envelope, envelope.FirstCrossingS(odds / (1 + odds)), staleness));
        Assert.False(AgeTable.IsAccurate(envelope, ageS: 0, staleness: 0));
    }

    [Fact]
    public void On_a_cliff_no_age_from_the_table_is_too_late()
    {
        var scenario = ScenarioOf("""{"acf": "table", "acf_table": [[0, 1], [1, 1], [1.00001, 0]]}""");
        var envelope = Autocorrelation.Of(scenario).Right().Envelope;
        var table = Tabulated(envelope);
        Assert.All(
            MathNet.Numerics.Generate.LogSpaced(3000, -7, -1),
            staleness => Assert.InRange(envelope.WorstStaleness(table.FirstCrossingS(staleness)), 0, staleness));

        // Here rounding the age up would be worth more than the tolerance.
        var ageS = envelope.FirstCrossingS(1e-3);
        Assert.False(AgeTable.IsAccurate(envelope, ageS, envelope.WorstStaleness(ageS)));
        Assert.True(AgeTable.IsAccurate(envelope, ageS, envelope.WorstStaleness(ageS * (1 + 2e-15))));
    }

    [Fact]
    public void A_users_function_has_no_table()
    {
        var settings = new ScenarioSettings { Acf = AcfKind.Custom, CustomAcf = new(t => 1 - t, []) };
        var envelope = Scenario.Create(settings).Bind(Autocorrelation.Of).Right().Envelope;
        Assert.Equal(envelope.FirstCrossingS(0.1), Tabulated(envelope).FirstCrossingS(0.1));
    }

    [Theory]
    [InlineData(1 - 1e-6, true)]
    [InlineData(1 - 3e-6, false)]
    public void With_slots_an_age_is_solved_for_only_within_the_slack_of_a_boundary(double share, bool isSolved)
    {
        // C = 1 − t, so a boundary at 0.9 s has odds of 99.
        var scenario = ScenarioOf("""
            {"acf": "table", "acf_table": [[0, 1], [1000, 0]], "slot_us": 1e5, "rates": [1]}
            """);
        var envelope = Autocorrelation.Of(scenario).Right().Envelope;
        var staleness = 99 * share / (1 + 99 * share);
        Assert.Equal(isSolved, new AgeTable(envelope, Timing.Of(scenario.Settings)).CrossingS(staleness) is null);
    }

    [Fact]
    public void Chebyshev_points_crowd_towards_the_ends()
    {
        Close(0.25, Cubic.Chebyshev(1, degree: 3), 1e-15);
        Close(0.75, Cubic.Chebyshev(4, degree: 6), 1e-15);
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

    private static Envelope Tabulated(Envelope envelope) => envelope with { Table = new(envelope, Parts.FreeTiming) };

    private static void LiesAbove(UnionSolver bound, Cubic?[] cells, int index, Share place)
    {
        var t = place.Value;
        var boundary = BoundaryFit.Boundary(bound, (index + t) / BoundaryFit.Cells);
        Assert.InRange(cells[index]!.Value.At(t) / boundary - 1, 0.7e-6, 1.3e-6);
    }
}
