namespace UavAm.IO;

internal static class Results
{
    /// <summary>The result of a call whose arguments are already known to be valid.</summary>
    public static T Sure<T>(this Either<PlanError, T> result) =>
        result.IfLeft(error => throw new InvalidOperationException(error.Message));

    /// <summary>Every result, or the first error.</summary>
    public static Either<PlanError, List<T>> Gather<T>(this IEnumerable<Either<PlanError, T>> results)
    {
        List<T> all = [];
        foreach (var result in results)
        {
            if (result.IsLeft)
            {
                return (PlanError)result;
            }

            all.Add((T)result);
        }

        return all;
    }
}
