namespace UavAm.Operations;

/// <summary>A heading of the page, with its text, and whether its numbers are few enough to print.</summary>
internal sealed record Section(string Heading, string Text, bool ShowsTable = false);
