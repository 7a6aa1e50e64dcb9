namespace UavAm.Functional;

/// <summary>One thing that can be sent.</summary>
/// <param name="Index">Which one it is: its place in its <see cref="ModeSet"/>.</param>
/// <param name="Bits">The size of a symbol's label, which a plan calls its rate.</param>
/// <param name="Throughput">What a symbol adds to the average rate (2).</param>
internal readonly record struct Mode(int Index, int Bits, double Throughput)
{
    /// <summary>For a coded mode, its place in the scenario's table.</summary>
    public int Place { get; init; }
}
