using System.Runtime.InteropServices;

namespace UavAm.Certify;

/// <summary>The ordered pairs of (10) whose sent symbol has one energy.</summary>
internal sealed class Pairs
{
    // A sum seldom goes further. Keeping all groups of 4,096 irregular points would take 400 MB.
    private const int KeptGroups = 512;

    private readonly Func<IEnumerable<Group>> count;
    private readonly Group[] nearest;
    private readonly bool hasMore;

    private Pairs(Interval energy, Func<IEnumerable<Group>> count)
    {
        this.count = count;
        var groups = CountInOrder();
        nearest = [.. groups.Take(KeptGroups)];
        hasMore = groups.Length > KeptGroups;
        Energy = energy;
        Bits = groups.Sum(group => (long)group.Bits);
    }

    /// <summary>|s_m|².</summary>
    public Interval Energy { get; }

    /// <summary>In rising order of the distance's low end. The far ones are counted again if need be.</summary>
    public IEnumerable<Group> Groups => hasMore ? nearest.Concat(Far()) : nearest;

    /// <summary>The sum of all the pairs' Hamming distances.</summary>
    public long Bits { get; }

    /// <summary>PSK, whose symbols all have energy 1.</summary>
    public static Pairs OnCircle(int size) =>
        new(energy: 1, () => Enumerable.Range(1, size / 2).Select(apart => PlacesApart(apart, size)));

    /// <summary>
    /// Points in label order, with the factor for their squares. The strongest come first, and each energy's pairs are
    /// counted only when they are needed.
    /// </summary>
    public static Lazy<Pairs>[] InPlane(Complex[] points, Interval scale2) =>
    [
        .. from label in Enumerable.Range(0, points.Length)
           group label by Norm(points[label]) into sentLabels
           orderby sentLabels.Key descending
           let energy = Enclosed(sentLabels.Key) * scale2
           select new Lazy<Pairs>(() => new(energy, () => Sending(sentLabels, points, scale2))),
    ];

    /// <summary>|z|², rounded.</summary>
    public static double Norm(Complex point) => point.Real * point.Real + point.Imaginary * point.Imaginary;

    /// <summary>
    /// The true value of a rounded norm of a difference. On any path it has been rounded at most four times, each by
    /// 1.2e-16, or has underflowed.
    /// </summary>
    public static Interval Enclosed(double norm)
    {
        var rounding = 1 + Interval.PlusMinus(5e-16);
        var underflow = Interval.PlusMinus(1e-300);
        return (norm * rounding + underflow).AtLeast(0);
    }

    /// <summary>The Hamming distances of PSK's ordered pairs that are so many places apart, either way round.</summary>
    public static int BitsApart(int apart, int size)
    {
        var ways = 2 * apart == size ? 1 : 2;
        var bitsOneWay = Enumerable.Range(0, size)
            .Sum(place => Hamming(Shapes.Gray(place), Shapes.Gray((place + apart) % size)));
        return ways * bitsOneWay;
    }

    /// <summary>PSK's symbols that are k places apart, either way round, are 2 sin(πk/M) apart.</summary>
    private static Group PlacesApart(int apart, int size)
    {
        var distance = 2 * Elementary.Sin(Elementary.Pi * apart / size);
        return new(distance.Square(), BitsApart(apart, size));
    }

    private static IEnumerable<Group> Sending(IEnumerable<int> sentLabels, Complex[] points, Interval scale2)
    {
        var bitsByNorm = new Dictionary<double, int>();
        foreach (var sent in sentLabels)
        {
            for (var decided = 0; decided < points.Length; decided++)
            {
                if (decided != sent)
                {
                    var norm = Norm(points[sent] - points[decided]);
                    CollectionsMarshal.GetValueRefOrAddDefault(bitsByNorm, norm, out _) += Hamming(sent, decided);
                }
            }
        }

        return bitsByNorm.Select(each => new Group(Enclosed(each.Key) * scale2, each.Value));
    }

    private static int Hamming(int label, int other) => int.PopCount(label ^ other);

    private Group[] CountInOrder() => [.. count().OrderBy(group => group.Distance2.Low)];

    private IEnumerable<Group> Far()
    {
        foreach (var group in CountInOrder().Skip(KeptGroups))
        {
            yield return group;
        }
    }

    /// <summary>The pairs at one squared distance, with the sum of their Hamming distances.</summary>
    public readonly record struct Group(Interval Distance2, int Bits);
}
