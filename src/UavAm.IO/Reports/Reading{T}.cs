namespace UavAm.IO;

/// <summary>What a file gave.</summary>
/// <param name="Value">Its values.</param>
/// <param name="Report">How it was read, and any warnings.</param>
public sealed record Reading<T>(T Value, FileReport Report);
