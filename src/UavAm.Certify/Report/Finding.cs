namespace UavAm.Certify;

/// <summary>One reason why a plan is not proved.</summary>
/// <param name="Kind">The kind of reason.</param>
/// <param name="Step">The index of the step, from 0, if it concerns one.</param>
/// <param name="Message">The reason, in a sentence.</param>
/// <param name="Witness">For an unsafe step, where it is unsafe.</param>
public sealed record Finding(FindingKind Kind, int? Step, string Message, Witness? Witness)
{
    internal static Finding False(string message) => new(FindingKind.FalseFigure, null, message, null);

    internal static Finding Undecided(string message) => new(FindingKind.Undecided, null, message, null);
}
