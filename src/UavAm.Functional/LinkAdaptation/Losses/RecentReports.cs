namespace UavAm.Functional;

/// <summary>The last reports, which the CRCs of their slots are held against.</summary>
internal struct RecentReports
{
    private const int Count = 32;

    private Ring ring;
    private long added;

    public void Add(long slot, double reportDb) => ring[(int)(added++ % Count)] = (slot, reportDb);

    public readonly double? At(long slot)
    {
        for (var place = added - 1; place >= Math.Max(added - Count, 0); place--)
        {
            if (ring[(int)(place % Count)] is var report && report.Slot <= slot)
            {
                return report.Slot == slot ? report.Db : null;
            }
        }

        return null;
    }

    [InlineArray(Count)]
    private struct Ring
    {
        private (long Slot, double Db) first;
    }
}
