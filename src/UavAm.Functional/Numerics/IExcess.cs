namespace UavAm.Functional;

/// <summary>A function that is at most 0 where its argument is safe. A struct of it allocates nothing.</summary>
internal interface IExcess
{
    double At(double x);
}
