namespace UavAm.Functional;

/// <summary>A mode that a fresh estimate carries, with 1 − C_n² of (5): the most loss that it tolerates.</summary>
internal readonly record struct ModeLoss(Mode Mode, double Loss);
