namespace UavAm.Certify;

/// <summary>
/// A plan that the checker has proved. Only the checker can make one, so a radio that takes this type sends nothing
/// unproved.
/// </summary>
public sealed class ProvedPlan
{
    internal ProvedPlan(Plan plan, CheckReport report)
    {
        Plan = plan;
        Report = report;
    }

    /// <summary>The plan.</summary>
    public Plan Plan { get; }

    /// <summary>Its report, with the gap to the best average rate.</summary>
    public CheckReport Report { get; }
}
