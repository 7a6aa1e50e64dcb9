namespace UavAm.Functional;

/// <summary>Takes a staircase's steps, last first.</summary>
internal interface IStepSink
{
    void Add(double startS, double endS, Mode mode, int level);
}
