namespace UavAm.Model;

/// <summary>An entry of a document's <c>thresholds</c>, as written: C may be any number.</summary>
internal readonly record struct ClaimedThreshold(int Rate, double Correlation, double AgeS)
{
    public int? Mode { get; init; }

    public double? CodeRate { get; init; }
}
