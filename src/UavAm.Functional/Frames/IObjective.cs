namespace UavAm.Functional;

/// <summary>Which frame is best. An implementation is a record, so that stage results compare by value.</summary>
internal interface IObjective
{
    /// <summary>The age at which to end the frame, given all of R(t); 0 if there is none.</summary>
    double BestEndS(ReadOnlySpan<RateSpan> spans, double estimationS);
}
