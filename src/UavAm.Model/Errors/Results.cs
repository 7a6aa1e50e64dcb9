namespace UavAm.Model;

/// <summary>What callers do with several results, or with one that cannot fail.</summary>
public static class Results
{
    /// <summary>The result of a call whose arguments are already known to be valid.</summary>
    public static T Sure<T>(this Either<PlanError, T> result) =>
        result.IfLeft(error => throw new InvalidOperationException(error.Message));

    /// <summary>The same, with a file's name before each field of an error.</summary>
    public static Either<PlanError, T> In<T>(this Either<PlanError, T> result, string name) =>
        result.MapLeft(error => error is InvalidInput invalid
            ? new InvalidInput([.. invalid.Fields.Select(fault => fault with { Field = $"{name}: {fault.Field}" })])
            : error);

    /// <summary>The items, but once the work is cancelled the next one throws.</summary>
    public static IEnumerable<T> Until<T>(this IEnumerable<T> items, CancellationToken cancellation) =>
        items.Select(item =>
        {
            cancellation.ThrowIfCancellationRequested();
            return item;
        });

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
