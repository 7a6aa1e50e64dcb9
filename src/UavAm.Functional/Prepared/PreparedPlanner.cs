using System.Numerics;

namespace UavAm.Functional;

/// <summary>
/// The planner for one scenario and many estimates, in about a microsecond each. It looks up what the stages would solve for,
/// and shares their schedule and staircase. It never changes, so any number of threads may use one.
/// </summary>
public sealed class PreparedPlanner
{
    // The autocorrelation is searched as far as an estimate this strong could send.
    private const double LeastReach = 4096;

    // Both tables' slack and tolerances together cost less than this share of ‖h‖².
    private const double GainSlack = 1.5 * (BoundaryFit.Slack + AgeTable.Slack);

    private readonly Autocorrelation acf;
    private readonly AgeTable ages;
    private readonly RateTable[] rising;
    private readonly RateTable[] byRate = new RateTable[Limits.Rate + 1];
    private readonly PowerLevels levels;
    private readonly Radio usual;

    private PreparedPlanner(LinkBudget link, Autocorrelation acf)
    {
        var s = link.Scenario.Settings;
        (this.acf, ages, levels, usual) = (acf, new(acf), new(s), link.Radio);
        rising = [.. Constellations.Allowed(s).Select(constellation => new RateTable(new(constellation, s.BepThreshold)))];
        Array.ForEach(rising, table => byRate[table.Bound.Rate] = table);
    }

    /// <summary>The scenario. Its own channel is not used.</summary>
    public Scenario Scenario => acf.Scenario;

    /// <summary>Builds the tables.</summary>
    public static Either<PlanError, PreparedPlanner> Prepare(Scenario scenario) =>
        from link in LinkBudget.Of(scenario)
        from acf in Autocorrelation.Of(scenario, Math.Max(LeastReach, 16 * scenario.ChannelGain)).BindLeft(_ => Autocorrelation.Of(scenario))
        select new PreparedPlanner(link, acf);

    /// <summary>Plans a frame into the caller's buffer, without allocating.</summary>
    /// <param name="estimate">The new channel estimate.</param>
    /// <param name="steps">Receives the steps, in order of age.</param>
    /// <param name="snrDb">A new γ at maximum power, or null for the scenario's.</param>
    public FrameSummary PlanInto(ReadOnlySpan<Complex> estimate, Span<PlanStep> steps, double? snrDb = null)
    {
        var radio = RadioFor(estimate, snrDb);
        if (!Channel.IsValid(estimate.Length, radio.Gain) || !(Math.Abs(snrDb.GetValueOrDefault()) <= Limits.SnrDb))
        {
            return default;
        }

        if (radio.Gain > acf.MostGain)
        {
            return Summarise(Plan(estimate, snrDb), steps);
        }

        Span<RateThreshold> thresholds = stackalloc RateThreshold[Limits.Rate];
        Span<RateSpan> spans = stackalloc RateSpan[Limits.Rate];
        var rates = FindThresholds(radio, thresholds);
        var cut = FrameLength.Cut(thresholds[..rates], acf, spans);
        if (cut.Spans == 0)
        {
            return default(FrameSummary) with { Status = FrameStatus.NoPlan };
        }

        var buffer = new StepBuffer(steps, levels);
        Staircase.Build(spans[..cut.Spans], new TabulatedAges(this, radio), levels.Deepest, ref buffer);
        steps[..Math.Min(buffer.Count, steps.Length)].Reverse();
        var meanDbm = levels.Dbm(0) + Decibels.FromRatio(buffer.EnergyS / (spans[cut.Spans - 1].EndS - spans[0].StartS));
        return new(StatusOf(buffer.Count, steps), buffer.Count, thresholds[rates - 1].Rate, cut.TransmitTimeS, cut.FrameS, cut.AverageRate, meanDbm);
    }

    /// <summary>The same frame as an ordinary plan, or the reason why there is none. Its continuous means take most of the time.</summary>
    public Either<PlanError, Plan> Plan(ReadOnlySpan<Complex> estimate, double? snrDb = null)
    {
        var radio = RadioFor(estimate, snrDb);
        return Scenario.Create(Scenario.Settings with { Channel = ValueList.Create(estimate), SnrDb = snrDb ?? Scenario.Settings.SnrDb })
            .Bind(scenario => radio.Gain > acf.MostGain ? Planner.Plan(scenario) : FromTables(scenario, radio));
    }

    private static FrameStatus StatusOf(int count, Span<PlanStep> buffer) => count <= buffer.Length ? FrameStatus.Planned : FrameStatus.BufferTooSmall;

    private static FrameSummary Summarise(Either<PlanError, Plan> result, Span<PlanStep> steps)
    {
        if (result.IsLeft)
        {
            return default(FrameSummary) with { Status = (PlanError)result is NoPlan ? FrameStatus.NoPlan : FrameStatus.InvalidInput };
        }

        var plan = (Plan)result;
        plan.Steps.Span.TryCopyTo(steps);
        return new(StatusOf(plan.Steps.Count, steps), plan.Steps.Count, plan.MaxRate, plan.TransmitTimeS, plan.FrameS, plan.AverageRate, plan.Power.SteppedDbm);
    }

    private Either<PlanError, Plan> FromTables(Scenario scenario, Radio radio)
    {
        var (thresholds, spans, steps) = (new RateThreshold[Limits.Rate], new RateSpan[Limits.Rate], new StepList(levels));
        thresholds = thresholds[..FindThresholds(radio, thresholds)];
        var cut = FrameLength.Cut(thresholds, acf, spans);
        if (cut.Spans == 0)
        {
            return thresholds.Length == 0 ? CorrelationThresholds.WhyNoRate(scenario.Settings, radio) : FrameLength.WhyNothing(thresholds, acf);
        }

        Staircase.Build(spans.AsSpan(0, cut.Spans), new TabulatedAges(this, radio), levels.Deepest, ref steps);
        var continuous = spans.Take(cut.Spans).Select(span => new ContinuousPower(span, byRate[span.Rate].Bound, radio, acf));
        return PowerPolicy.Assemble((LinkBudget)LinkBudget.Of(scenario), [.. thresholds], cut, steps.InOrder(), continuous);
    }

    private Radio RadioFor(ReadOnlySpan<Complex> estimate, double? snrDb) =>
        usual with { Gain = Channel.Gain(estimate), Snr = snrDb is { } db ? Decibels.ToRatio(db) : usual.Snr };

    private int FindThresholds(Radio radio, Span<RateThreshold> thresholds)
    {
        var count = 0;
        foreach (var table in rising)
        {
            var fresh = table.Bound.Useful(radio, 0);
            var found = LookUp(table, fresh);
            if (fresh != radio && found is { } first)
            {
                found = LookUp(table, table.Bound.Useful(radio, first.Loss));
            }

            if (found is var (loss, ageS))
            {
                thresholds[count++] = new(table.Bound.Rate, Correlation.FromLoss(loss), ageS);
            }
        }

        return count;
    }

    /// <summary>The loss and the age at which a rate gives out; none if a fresh estimate fails.</summary>
    private (double Loss, double AgeS)? LookUp(RateTable table, Radio radio)
    {
        if (table.TolerableLoss(radio) is not { } loss)
        {
            return null;
        }

        var ageS = ages.FirstCrossingS(loss);
        if (acf.Timing.SlotUs is null || !MayCostSlot(table, radio, ageS))
        {
            return (loss, ageS);
        }

        var solved = table.Bound.TolerableLoss(radio, mostLoss: 1) ?? loss;
        return (solved, acf.FirstCrossingS(solved));
    }

    /// <summary>Whether a slot's boundary lies within the tables' slack after an age.</summary>
    private bool MayCostSlot(RateTable table, Radio radio, double ageS)
    {
        var stronger = radio with { Gain = radio.Gain * (1 + GainSlack) };
        var latestS = ages.FirstCrossingS(table.TolerableLoss(stronger).GetValueOrDefault());
        return acf.Timing.RoundDown(latestS) > ageS;
    }

    private readonly struct TabulatedAges(PreparedPlanner planner, Radio radio) : ILevelAges
    {
        public int TopLevel(in RateSpan span) =>
            planner.levels.LowestWith(planner.byRate[span.Rate].Bound.Useful(radio, span.Loss).Snr / radio.Snr);

        public double LastAgeS(in RateSpan span, int level) =>
            planner.LookUp(planner.byRate[span.Rate], radio.Scaled(planner.levels.Ratio(level))) is var (loss, ageS)
                ? SwitchingAges.OnSlots(planner.acf, ageS, loss)
                : 0;
    }
}
