namespace UavAm.Model;

/// <summary>I and V of one of NR's modulations against the SINR, joined by straight lines.</summary>
internal sealed class InformationTable
{
    private const double LeastDb = -30;
    private const double StepDb = 0.5;

    private static readonly Lazy<InformationTable>[] ByHalfBits =
        [.. Enumerable.Range(0, 5).Select(half => new Lazy<InformationTable>(() => new(2 * half)))];

    private readonly Capacity.Information[] rows;

    /// <summary>It ends where next to nothing is lost any more.</summary>
    private InformationTable(int bits) => rows =
    [
        .. from row in Enumerable.Range(0, (int)((10 + 3 * bits - LeastDb) / StepDb))
           select Capacity.Bitwise(bits, LeastDb + row * StepDb),
    ];

    public static InformationTable Of(int bits) => ByHalfBits[bits / 2].Value;

    /// <summary>I, the bits that a symbol carries.</summary>
    public double At(double sinrDb)
    {
        var place = Math.Clamp((sinrDb - LeastDb) / StepDb, 0, rows.Length - 1);
        var under = Math.Min((int)place, rows.Length - 2);
        return double.Lerp(rows[under].Mean, rows[under + 1].Mean, place - under);
    }

    /// <summary>The SINR at which n symbols carry some bits with some deviations to spare.</summary>
    public double SinrDbFor(double symbols, double bits, double deviations)
    {
        var under = 0;
        var over = rows.Length - 1;
        while (over - under > 1)
        {
            var middle = (under + over) / 2;
            if (Spare(middle) < 0)
            {
                under = middle;
            }
            else
            {
                over = middle;
            }
        }

        return LeastDb + StepDb * (under + Spare(under) / (Spare(under) - Spare(over)));

        double Spare(int row) => symbols * rows[row].Mean - deviations * Math.Sqrt(symbols * rows[row].Variance) - bits;
    }
}
