namespace UavAm.Simulation;

/// <summary>A step, and how many symbols the tracker is sent in it.</summary>
internal sealed record TrackedLeg(Leg Leg, int Symbols)
{
    /// <summary>The first symbol of the last tenth.</summary>
    public int FirstCounted => Symbols - (Symbols + 9) / 10;

    public double AgeAfterS(int symbols) => double.Lerp(Leg.Step.StartS, Leg.Step.EndS, (double)symbols / Symbols);
}
