namespace UavAm.Tests;

/// <summary>A number from 0 to 1, which shrinks to fewer digits and to 0.</summary>
public readonly record struct Share(double Value)
{
    public double Between(double least, double most) => double.Lerp(least, most, Value);

    public double PowerOfTen(double least, double most) => Math.Pow(10, Between(least, most));

    public int Under(int count) => (int)(Value * count);
}
