namespace UavAm.IO;

internal static class Lookahead
{
    private const int LeastItems = 3;

    /// <summary>The first items, until their weights add up to a most, and all the items, from one pass.</summary>
    public static (List<T> First, IEnumerable<T> All) Peek<T>(IEnumerable<T> items, double most, Func<T, double> weigh)
    {
        var rest = items.GetEnumerator();
        List<T> first = [];
        var weight = 0.0;
        while ((weight < most || first.Count < LeastItems) && rest.MoveNext())
        {
            first.Add(rest.Current);
            weight += weigh(rest.Current);
        }

        return (first, first.Concat(Rest()));

        IEnumerable<T> Rest()
        {
            using (rest)
            {
                while (rest.MoveNext())
                {
                    yield return rest.Current;
                }
            }
        }
    }
}
