namespace UavAm.Certify;

/// <summary>An autocorrelation that can be enclosed at an age and between two.</summary>
internal interface ICurve
{
    Sample At(double ageS);

    /// <summary>An upper bound on the staleness at every age between two samples.</summary>
    double Ceiling(Sample start, Sample end);

    /// <summary>The worst staleness between two samples that the curve knows of without a search, if any.</summary>
    Sample? KnownPeak(Sample start, Sample end) => null;
}
