using FsCheck;
using FsCheck.Fluent;

namespace UavAm.Testing;

/// <summary>
/// What any planner for arXiv:2204.06673 must obey, as FsCheck properties. They judge its answers by UavAm's bound
/// and autocorrelation. A planner may answer with a <see cref="NoPlan"/> only where nothing can be sent.
/// </summary>
public sealed record Laws
{
    private readonly Func<Scenario, Either<PlanError, PlannedFrame>> planner;

    private Laws(Func<Scenario, Either<PlanError, PlannedFrame>> planner) => this.planner = planner;

    /// <summary>The scenarios to try. By default they are <see cref="Generators.Scenarios"/>.</summary>
    public Arbitrary<Scenario> Scenarios { get; init; } = Generators.Scenarios();

    /// <summary>
    /// The share of the threshold or the outage that the planner may leave unused. The default is the prepared
    /// planner's. It is never less than <see cref="LinkBudget.Accuracy"/>, and nothing excuses a bound over the limit.
    /// </summary>
    public double Accuracy { get; init; } = 1e-3;

    /// <summary>The laws for a planner that gives UavAm's plans, such as <see cref="Planner.Plan"/>.</summary>
    public static Laws For(Func<Scenario, Either<PlanError, Plan>> planner)
    {
        ArgumentNullException.ThrowIfNull(planner);
        return new(scenario => planner(scenario).Map(plan => new PlannedFrame(plan.Thresholds, plan.Steps)));
    }

    /// <summary>The laws for a port or a variant.</summary>
    public static Laws ForFrames(Func<Scenario, Either<PlanError, PlannedFrame>> planner)
    {
        ArgumentNullException.ThrowIfNull(planner);
        return new(planner);
    }

    /// <summary>C_n rises with a built-in rate, or with the SINR of MCSs of one slope, and t_n never does.</summary>
    public Property ThresholdsRise() => Law(Breaches.OfRisingThresholds);

    /// <summary>Each step has an allowed rate and level, and keeps to the order, delay, slots and frame.</summary>
    public Property StepsAreAllowed() => Law(Breaches.OfRules);

    /// <summary>Each step has the number, the bits and the code rate of one of the scenario's MCSs, if any.</summary>
    public Property ModesAreTheTables() => Law(Breaches.OfModes);

    /// <summary>At every age of every step, the bound or the outage is within its limit.</summary>
    public Property BoundHolds() => Law(Breaches.OfBound);

    /// <summary>If the objective is the rate, no other frame has a higher average rate.</summary>
    public Property NoFrameIsBetter() => Law(Breaches.OfBestFrame);

    /// <summary>If the objective is bits per joule, no other frame on a grid of ages has more.</summary>
    public Property NoFrameIsThriftier() => Law(Breaches.OfThriftiestFrame);

    /// <summary>At no age of a step, or in no slot of it, would the next lower level hold.</summary>
    public Property NoLowerLevelHolds() => Law(Breaches.OfLowestLevel);

    /// <summary>All the laws, with one call of the planner for each scenario.</summary>
    public Property All() => Law(
        Breaches.OfRisingThresholds,
        Breaches.OfRules,
        Breaches.OfModes,
        Breaches.OfBound,
        Breaches.OfBestFrame,
        Breaches.OfThriftiestFrame,
        Breaches.OfLowestLevel);

    private Property Law(params Func<Judge, PlannedFrame, IEnumerable<FormattableString>>[] laws) =>
        Prop.ForAll(Scenarios, scenario =>
        {
            var breaches = planner(scenario).Match(
                Right: frame => Judged(scenario, frame, laws),
                Left: error => error is NoPlan ? Judged(scenario, new([], []), laws) : [$"it failed: {error.Message}"],
                Bottom: () => [$"it gave neither a frame nor an error"]);
            var first = breaches.FirstOrDefault();
            return (first is null).Label(Invariant($"The planner breaks the law: {first}."));
        });

    private IEnumerable<FormattableString> Judged(
        Scenario scenario, PlannedFrame frame, Func<Judge, PlannedFrame, IEnumerable<FormattableString>>[] laws) =>
        Judge.Of(scenario, Accuracy).Match(
            Right: judge => laws.SelectMany(law => law(judge, frame)),
            Left: error => [$"this scenario cannot be judged: {error.Message}"]);
}
