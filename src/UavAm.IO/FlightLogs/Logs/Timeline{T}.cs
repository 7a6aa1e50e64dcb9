namespace UavAm.IO;

/// <summary>A state that a log notes now and then. Each holds until the next, and the first also before it.</summary>
internal sealed class Timeline<T>
    where T : struct
{
    private readonly double[] timesS;
    private readonly T[] states;

    public Timeline(IEnumerable<(double TimeS, T State)> notes)
    {
        // Of several at one time, the last stands.
        var inOrder = notes.Reverse().DistinctBy(note => note.TimeS).OrderBy(note => note.TimeS).ToArray();
        timesS = Array.ConvertAll(inOrder, note => note.TimeS);
        states = Array.ConvertAll(inOrder, note => note.State);
    }

    public IEnumerable<T> States => states.Distinct();

    /// <summary>The type's default if nothing was noted.</summary>
    public T At(double timeS)
    {
        var found = Array.BinarySearch(timesS, timeS);
        return states.ElementAtOrDefault(found >= 0 ? found : Math.Max(~found - 1, 0));
    }
}
