namespace UavAm.IO;

/// <summary>How a text file is laid out.</summary>
/// <param name="Dialect">How its lines are split.</param>
/// <param name="Header">What its columns are named; empty if they are not.</param>
/// <param name="HeaderLines">The numbers of the lines that hold the names and the units.</param>
/// <param name="FirstRow">The number of the first line of values that does not look like a comment.</param>
internal sealed record TextLayout(Dialect Dialect, Heading[] Header, long[] HeaderLines, long FirstRow);
