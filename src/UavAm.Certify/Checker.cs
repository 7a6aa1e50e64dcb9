namespace UavAm.Certify;

/// <summary>
/// Proves or refutes a plan under its scenario's ageing. It trusts only the scenario and the steps.
/// docs/proof.md gives the argument.
/// </summary>
public static class Checker
{
    private const int MostOfOneKind = 50;

    private const string PlanAgain =
        "This plan is of a format before uavam-plan/5, whose bound left out that a long move fades all antennas at "
        + "once. Plan it again.";

    private static readonly Finding OpaqueAcf =
        Finding.Undecided("A custom ACF is a function that the checker cannot enclose; give it as a table.");

    /// <summary>The verdict on a plan from anywhere, or the places at which it is malformed.</summary>
    public static Either<PlanError, CheckReport> Check(PlanDocument plan) => Check(plan, CancellationToken.None);

    /// <summary>The same, unless it is cancelled, which throws <see cref="OperationCanceledException"/>.</summary>
    public static Either<PlanError, CheckReport> Check(PlanDocument plan, CancellationToken cancellation) =>
        from document in PlanDocument.WellFormed(plan)
        select Check(document, Budget.Usual, cancellation);

    /// <summary>
    /// Whether a plan's steps hold on another link. Its figures are for its own, and are not checked.
    /// </summary>
    public static Either<PlanError, CheckReport> CheckAgainst(
        PlanDocument plan, Scenario scenario, CancellationToken cancellation = default) =>
        from original in PlanDocument.WellFormed(plan)
        let steps = original.Steps.Select(step => step with { CodeRate = null })
        from moved in PlanDocument.WellFormed(new(scenario, [.. steps]))
        let endS = SilentUntilS(original, scenario)
        select Check(moved with { EndS = endS, OtherKeys = EveryClaim(original) }, Budget.Usual, cancellation);

    /// <summary>
    /// Plans and proves in one call: <c>Checker.PlanAndProve(scenario, Planner.Plan)</c>.
    /// The planner is an argument, as the checker may not depend on it. A plan for any other scenario is an error.
    /// </summary>
    public static Either<PlanError, ProvedPlan> PlanAndProve(
        Scenario scenario, Func<Scenario, Either<PlanError, Plan>> planner)
    {
        if (scenario is null || planner is null)
        {
            return InvalidInput.Missing(scenario is null ? nameof(scenario) : nameof(planner));
        }

        return planner(scenario).Match(
            Right: plan => plan.Scenario == scenario ? Prove(plan) : WrongResult("a plan for another scenario"),
            Left: error => error,
            Bottom: () => WrongResult("neither a plan nor an error"));

        static Either<PlanError, ProvedPlan> WrongResult(string what) =>
            InvalidInput.Of(new("the planner's result", what, "a plan for the scenario that was given, or an error"));
    }

    /// <summary>The plan as proved, or <see cref="NotProved"/>.</summary>
    public static Either<PlanError, ProvedPlan> Prove(Plan plan)
    {
        if (plan is null)
        {
            return InvalidInput.Missing(nameof(plan));
        }

        return Check(plan.Document).Bind<ProvedPlan>(report =>
            report.Verdict == Verdict.Proved ? new ProvedPlan(plan, report) : new NotProved(report));
    }

    /// <summary>Each step, each threshold and the search for the best plan has a budget of its own.</summary>
    internal static CheckReport Check(PlanDocument plan, long terms, CancellationToken cancellation = default)
    {
        var settings = plan.Scenario.Settings;
        var model = AgeingModel.Of(settings);
        var clock = new Clock(settings);
        var alphabet = new Alphabet(settings);
        var frame = new FrameFigures(plan, clock, alphabet);
        var broken = Few(StepValidation.Broken(plan, clock, alphabet));
        var falseFigures = Few(FigureClaims.Doubts(plan, frame));
        if (settings.Acf == AcfKind.Custom)
        {
            ValueList<string> notChecked = [.. ThresholdClaims.Keys(plan), .. plan.OtherKeys];
            var trivial = new BestPlan(settings.Rates.Max(), FloorNj: null, IsNarrow: false);
            return new(plan.Scenario, [OpaqueAcf, .. broken, .. falseFigures], notChecked, frame, trivial, null);
        }

        var safety = new Safety(plan, EvidenceOn(terms));
        var unsafeSteps = Few(safety.Doubts());
        var claims = new ThresholdClaims(clock, EvidenceOn(terms));
        var falseThresholds = plan.IsForMeanFading ? [] : Few(claims.Doubts(plan));
        var outdated = plan.IsForMeanFading ? Outdated(unsafeSteps) : [];
        ValueList<string> otherKeys = [.. plan.IsForMeanFading ? ThresholdClaims.Keys(plan) : [], .. plan.OtherKeys];
        ValueList<Finding> findings = [.. outdated, .. unsafeSteps, .. broken, .. falseFigures, .. falseThresholds];

        // Only a safe plan has a gap, so only its steps earn the search more time.
        var isSafe = unsafeSteps.Count + broken.Count == 0;
        var searchTerms = terms + (isSafe ? terms / Budget.StepsPerBudget * plan.Steps.Count : 0);
        var best = BestPlan.Of(clock, EvidenceOn(searchTerms), reached: isSafe ? frame : null);
        return new(plan.Scenario, findings, otherKeys, frame, best, safety);

        Evidence EvidenceOn(long budget) => new(settings, alphabet, model, new Budget(budget, cancellation));
    }

    /// <summary>Why an older plan has become unsafe, if it has, with the witness of its first such step.</summary>
    private static IEnumerable<Finding> Outdated(List<Finding> doubts) =>
        doubts.Where(each => each.Kind == FindingKind.Unsafe).Take(1).Select(each => each with { Message = PlanAgain });

    /// <summary>The first refutations, and the first doubts that come before the last of them.</summary>
    private static List<Finding> Few(IEnumerable<Finding> findings)
    {
        List<Finding> kept = [];
        var refutations = 0;
        foreach (var finding in findings)
        {
            var isDoubt = finding.Kind == FindingKind.Undecided;
            if (isDoubt && kept.Count - refutations == MostOfOneKind)
            {
                continue;
            }

            kept.Add(finding);
            refutations += isDoubt ? 0 : 1;
            if (refutations == MostOfOneKind)
            {
                break;
            }
        }

        return kept;
    }

    private static ValueList<string> EveryClaim(PlanDocument plan) =>
        [.. plan.Figures.Select(figure => figure.Key).Union(ThresholdClaims.Keys(plan)), .. plan.OtherKeys];

    /// <summary>A plan's silent tail still counts on another link, as far as that link's frame can reach.</summary>
    private static double SilentUntilS(PlanDocument plan, Scenario other)
    {
        var ownEndS = plan.EndS ?? new Clock(plan.Scenario.Settings).FixedEndS ?? 0;
        var clock = new Clock(other.Settings);
        return Math.Min(ownEndS, clock.FixedEndS ?? clock.LatestS);
    }
}
