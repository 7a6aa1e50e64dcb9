namespace UavAm.Model;

/// <summary>Which plan is best.</summary>
public enum Objective
{
    /// <summary>The paper's: the highest average rate, and then the least power.</summary>
    Rate,

    /// <summary>The least energy for each bit, pilots and circuits included.</summary>
    BitsPerJoule,
}
