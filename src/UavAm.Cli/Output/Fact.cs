namespace UavAm.Cli;

/// <summary>A named value for a person to read, with its unit or a remark.</summary>
internal readonly record struct Fact(string Name, string Value, string Unit = "");
