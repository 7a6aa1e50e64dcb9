namespace UavAm.Native;

/// <summary><c>uavam_report</c>, field for field.</summary>
internal readonly record struct NativeReport(double AverageRate, double RateCeiling, double Gap);
