namespace UavAm.Functional;

/// <summary>A log's moves over one age, along one direction.</summary>
/// <param name="AgeMs">The age.</param>
/// <param name="Direction">The direction, at unit length.</param>
/// <param name="DriftMm">The least deviation whose Gaussian tail covers the larger half of them.</param>
/// <param name="SizesMm">Their sizes, the largest first.</param>
public sealed record MoveTail(double AgeMs, Vector3D Direction, double DriftMm, ValueList<double> SizesMm);
