using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using UavAm.Testing;

namespace UavAm.Tests;

/// <summary>Links with pilots, and their two bounds written out literally.</summary>
internal static class Piloted
{
    public const string Paper = """{"ageing": "pilot-tracked"}""";

    /// <summary>Every ACF and modulation, coded or not, for either objective, with or without flaws.</summary>
    public static IEnumerable<Scenario> Links(Ageing ageing = Ageing.PilotTracked, int mostRate = 8)
    {
        var random = new Random(SeededPropertyAttribute.Seed);
        var draw = new Draw(random);
        while (true)
        {
            var link = draw.Scenario((Modulation)random.Next(4), mostRate, ageing).Settings;
            yield return draw.AnyScenario(draw.WithFlaws(link), mostRate: Limits.Rate);
        }
    }

    public static IEnumerable<Plan> Plans(IEnumerable<Scenario> links, int usualCount) => links
        .Select(Planner.Plan)
        .Where(result => result.Case is not NoPlan)
        .Select(result => result.Right())
        .Take(SeededPropertyAttribute.CasesOr(usualCount));

    /// <summary>A step's bound at its end, from the σ² there and at one interval.</summary>
    public static double Bound(Scenario scenario, double snrDb, PlanStep step, double variance, double ofInterval)
    {
        var link = scenario.Settings;
        if (link.Acf is not (AcfKind.Wobble or AcfKind.Drift))
        {
            return With(-SpecialFunctions.Expm1(-variance), -SpecialFunctions.Expm1(-ofInterval));
        }

        if (link.MinRicianKDb is not { } kDb)
        {
            return With(0, 0);
        }

        var scattered = 1 / (Math.Pow(10, kDb / 10) + 1);
        var q = Math.Pow(Math.Min(scenario.Limit, 0.2), 0.25);
        double[] passing = [1, q, q * q, q * q * q, scenario.Limit / 5];
        return passing[4] + Enumerable.Range(1, 4).Sum(k =>
        {
            var z = Math.Sqrt(2) * SpecialFunctions.ErfcInv(passing[k]);
            return (passing[k - 1] - passing[k]) * With(Faded(z, variance), Faded(z, ofInterval));
        });

        double Faded(double z, double sigma2) =>
            4 * scattered * (1 - scattered) * Math.Pow(Math.Sin(Math.Min(z * Math.Sqrt(sigma2), Math.PI / 2)), 2);

        double With(double l, double lp) => Math.Min(Bound(scenario, snrDb, step, (l, lp), ofInterval), 1);
    }

    /// <summary>The bound at one fading.</summary>
    public static double Bound(Scenario scenario, double snrDb, PlanStep step, (double L, double Lp) faded, double turn)
    {
        var link = scenario.Settings;
        var g = scenario.ChannelGain;
        var gamma = Math.Pow(10, (snrDb + step.PowerDbm - link.MaxPowerDbm) / 10);
        gamma /= 1 + gamma * g * Math.Pow(link.EvmPercent / 100, 2);
        var (l, lp) = faded;
        var c2 = Math.Max(1 - l, 1e-12);
        var n = 1 / (gamma * g * c2);
        var p = n / link.PilotSymbols;
        var f = lp / (g * c2);
        var v = (l + c2 * link.EstimationError) / (g * c2);
        var tau = turn + 2 * l * lp / c2;
        var w = Math.Tau * link.LinewidthHz * link.IntervalUs / 1e6;
        var place = scenario.ModeTable.Select((row, index) => row.Mode ?? index).ToList().IndexOf(step.Mode ?? -1);
        return scenario.IsCoded
            ? LostBlocks(scenario.ModeTable[place])
            : BitErrors(Constellations.Of(scenario, step.Rate).Right().Points);

        double BitErrors(ValueList<Complex> points) => points.Index().Sum(sent => points.Index().Sum(other =>
        {
            var s = sent.Item.Magnitude;
            var m = (sent.Item - other.Item).Magnitude / 2;
            var fading = Math.Pow(Math.Sqrt(f) * s + Math.Sqrt(v) * m, 2);
            var spread = n + p * (s * s + m * m) + 2 * (tau + w) * s * s + fading;
            return int.PopCount(sent.Index ^ other.Index) * Q(Math.Sqrt(2 * m * m / spread));
        })) / (points.Count * step.Rate);

        // The same rule over Z, up to the threshold that the noise alone reaches.
        double LostBlocks(CodedMode mode)
        {
            const int Cells = 250;
            var slopeDb = mode.SlopeDb ?? link.BlerSlopeDb ?? 0.5;
            var middleDb = mode.MinSinrDb + link.MarginDb - slopeDb * 1.2815515655;
            var last = Math.Min((-10 * Math.Log10(n) - middleDb) / slopeDb, 8);
            return link.Outage is not null
                ? Outage(Math.Pow(10, (mode.MinSinrDb + link.MarginDb) / 10), cells: 20_000)
                : Q(last) + Enumerable.Range(0, Cells).Sum(cell =>
                    Outage(Math.Pow(10, (middleDb + slopeDb * ZOf(cell + 0.5)) / 10), Cells)
                    * (Q(ZOf(cell + 1)) - Q(ZOf(cell))));

            double ZOf(double cell) => last - (Math.Max(last, 0) + 5) * Math.Pow(cell / Cells, 2);
        }

        // The midpoint rule, on cells that crowd towards the z from which every block is lost.
        double Outage(double t, int cells)
        {
            var deviation = (Math.Sqrt(v) + Math.Sqrt(t * f)) / Math.Sqrt(2);
            var last = Math.Min((1 - Math.Sqrt(n * t)) / deviation, 9);
            return last <= 0 ? 1 : Lost(0) / 2 + Q(last) + Enumerable.Range(0, cells).Sum(cell =>
                Lost(ZOf(cell + 0.5)) * (Q(ZOf(cell + 1)) - Q(ZOf(cell))));

            double ZOf(double cell) => last * (1 - Math.Pow(cell / cells, 3));

            double Lost(double z)
            {
                var y2 = Math.Pow(1 - z * deviation, 2);
                var angles = w > 0 ? 24 : 1;
                return Enumerable.Range(0, angles).Select(i => Math.Cos((i + 0.5) / angles * Math.PI / 2)).Average(
                    cos => Math.Exp(-Math.Max(y2 / t - n, 0) / (p + f + 2 * y2 * (tau + w * cos * cos))));
            }
        }
    }

    /// <summary>The same, with each σ² from the planner's first stage.</summary>
    public static double Bound(Scenario scenario, PlanStep step)
    {
        var acf = Autocorrelation.Of(scenario).Right();
        var ofInterval = acf.WorstAt(scenario.Settings.IntervalUs / 1e6).Variance;
        var snrDb = LinkBudget.Of(scenario).Right().SnrDb;
        return Bound(scenario, snrDb, step, acf.WorstAt(step.EndS).Variance, ofInterval);
    }

    /// <summary>
    /// The link with the SNR at which a step's bound is a share of its limit, if a few decibels give that. The bound is
    /// the planner's, unless another is given to refine that SNR.
    /// </summary>
    public static Scenario? WithBoundAt(
        Scenario scenario, PlanStep step, double share, Func<Scenario, PlanStep, double>? refining = null)
    {
        var correlation = Autocorrelation.Of(scenario).Right().WorstAt(step.EndS);
        var ownDb = LinkBudget.Of(scenario).Right().SnrDb;
        double? rough = Root(link => LinkBudget.Of(link).Right().BoundAt(step, correlation).Right(), ownDb, 20);
        var found = rough is { } near && refining is not null ? Root(link => refining(link, step), near, 0.3) : rough;
        return found is { } snrDb ? At(snrDb) : null;

        Scenario At(double snrDb) => Scenario.Create(scenario.Settings with { SnrDb = snrDb }).Right();

        double? Root(Func<Scenario, double> bound, double nearDb, double withinDb) => Brent.TryFindRoot(
            snrDb => Math.Log(Math.Max(bound(At(snrDb)), 1e-300) / (share * scenario.Limit)),
            nearDb - withinDb,
            nearDb + withinDb,
            accuracy: Math.Abs(share - 1) / 1000,
            maxIterations: 100,
            out var root) ? root : null;
    }

    private static double Q(double x) => SpecialFunctions.Erfc(x / Math.Sqrt(2)) / 2;
}
