namespace UavAm.Functional;

/// <summary>How long a span's mode lasts at each power level. The staircase needs nothing else.</summary>
internal interface ILevelAges
{
    /// <summary>A level that lasts to the span's end: the maximum, or the lowest that has all useful power.</summary>
    int TopLevel(in RateSpan span);

    /// <summary>The last age, on the slots, at which the span's mode holds at a level; 0 if there is none.</summary>
    double LastAgeS(in RateSpan span, int level);
}
