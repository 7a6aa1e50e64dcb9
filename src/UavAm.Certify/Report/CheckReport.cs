namespace UavAm.Certify;

/// <summary>
/// The checker's answer. "Safe" and "unsafe" are judged at the worst correlation up to each age, so a plan that counts
/// on the channel's recovery after a dip is refuted, and may pass the ceiling.
/// </summary>
public sealed class CheckReport
{
    private readonly Lazy<ValueList<StepBound>> steps;

    internal CheckReport(
        Scenario scenario,
        ValueList<Finding> findings,
        ValueList<string> notChecked,
        FrameFigures frame,
        BestPlan best,
        Safety? safety)
    {
        steps = new(() => safety?.Bounds() ?? []);
        LeastRoom = safety?.LeastRoom();
        Ageing = scenario.Settings.Ageing;
        IsCoded = scenario.IsCoded;
        LimitKey = scenario.LimitKey;
        Limit = scenario.Limit;
        CountsOnRicianK = scenario.Settings.HasRicianK;
        MinRicianKDb = scenario.Settings.MinRicianKDb;
        Findings = findings;
        NotChecked = notChecked;
        RateCeiling = best.RateCeiling;
        EnergyFloorNjPerBit = best.FloorNj;
        Verdict = VerdictOn(findings);

        var stepsAreProved = findings.All(finding => finding.Kind == FindingKind.FalseFigure);
        if (stepsAreProved)
        {
            var reached = best.FloorNj is { } floor ? floor / frame.EnergyNjPerBit : frame.AverageRate / RateCeiling;
            AverageRate = frame.AverageRate.Low;
            Gap = best.IsNarrow ? (1 - reached).Clip(0, 1).High : null;
        }
    }

    /// <summary>The version of UavAm that checks.</summary>
    public static string Version { get; } = typeof(CheckReport).Assembly.GetName().Version!.ToString(fieldCount: 3);

    /// <summary>Proved only if there are no findings.</summary>
    public Verdict Verdict { get; }

    /// <summary>The channel model under which the plan was judged: its scenario's.</summary>
    public Ageing Ageing { get; }

    /// <summary>Whether it was judged by its blocks, and not by its bit errors.</summary>
    public bool IsCoded { get; }

    /// <summary>The limit that it was held to: <c>bep_threshold</c>, <c>bler</c> or <c>outage</c>.</summary>
    public string LimitKey { get; }

    /// <summary>That limit's value.</summary>
    public double Limit { get; }

    /// <summary>Whether its fading follows from a move and from <see cref="MinRicianKDb"/>.</summary>
    public bool CountsOnRicianK { get; }

    /// <summary>The least K that it then assumes; null for no scatter at all.</summary>
    public double? MinRicianKDb { get; }

    /// <summary>
    /// The bound of each step that has one. The first use takes about as long as the steps' proof, and heeds the
    /// check's cancellation.
    /// </summary>
    public ValueList<StepBound> Steps => steps.Value;

    /// <summary>The step whose bound is the highest; null if none has one.</summary>
    public StepBound? LeastRoom { get; }

    /// <summary>Every reason why the plan is not proved, up to 50 of each kind.</summary>
    public ValueList<Finding> Findings { get; }

    /// <summary>The document's keys that the verdict says nothing about, such as the continuous means.</summary>
    public ValueList<string> NotChecked { get; }

    /// <summary>No safe plan for this scenario has a higher average rate.</summary>
    public double RateCeiling { get; }

    /// <summary>If the objective is bits per joule: no safe plan for this scenario takes less energy.</summary>
    public double? EnergyFloorNjPerBit { get; }

    /// <summary>The average rate that the steps reach at least; null unless they are proved safe.</summary>
    public double? AverageRate { get; }

    /// <summary>
    /// The most by which the plan falls short of the best, as a share of the best rate or bits per joule; null unless
    /// its steps are proved safe, and the search for the best ended within its budget.
    /// </summary>
    public double? Gap { get; }

    private static Verdict VerdictOn(ValueList<Finding> findings)
    {
        if (findings.Any(finding => finding.Kind != FindingKind.Undecided))
        {
            return Verdict.Refuted;
        }

        return findings.Count == 0 ? Verdict.Proved : Verdict.Undecided;
    }
}
