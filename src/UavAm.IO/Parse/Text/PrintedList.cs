namespace UavAm.IO;

/// <summary>An innermost list of a printed array.</summary>
/// <param name="Line">Its text, on one line, with the number of the line where it starts.</param>
/// <param name="Place">Its index in each list around it, the outermost first.</param>
internal readonly record struct PrintedList(Line Line, long[] Place);
