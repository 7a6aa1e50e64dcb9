using System.Numerics;
using System.Text.Json;
using FsCheck;
using MathNet.Numerics;
using UavAm.Testing;

namespace UavAm.Tests;

/// <summary>Links under a common phase, and its bound written out literally.</summary>
internal static class Turning
{
    public const string Paper = """{"ageing": "common-phase"}""";

    public static JsonElement Reference { get; } = Json("flights.json");

    /// <summary>The costly rates come only when more cases are asked for.</summary>
    public static Arbitrary<Scenario> Links => Generators.ScenariosUnder(
        Ageing.CommonPhase, mostRate: SeededPropertyAttribute.CasesOr(0) > 0 ? 12 : 6, Enum.GetValues<Modulation>());

    public static JsonElement Json(string file) =>
        JsonElement.Parse(File.ReadAllText(Repository.PathOf($"tests/reference/{file}")));

    /// <summary>E[F(|θ|)] over every pair, on an even grid of angles up to 9σ.</summary>
    public static double LiteralBound(Constellation constellation, double a, double b, double sigma, int cells = 4000)
    {
        var top = Math.Min(9 * sigma, Math.PI);
        var worst = U(0);
        var mean = worst;
        for (var i = 1; i <= cells && worst < 1; i++)
        {
            var next = Math.Max(worst, U(top * i / cells));
            mean += (next - worst) * 2 * Q(top * (i - 0.5) / cells / sigma);
            worst = next;
        }

        return mean;

        double U(double theta) => Math.Min((Turned(theta) + Turned(-theta)) / 2, 1);

        double Turned(double theta)
        {
            var points = constellation.Points;
            var sum = 0.0;
            foreach (var (m, s) in points.Index())
            {
                var turned = s * Complex.FromPolarCoordinates(1, theta);
                foreach (var (other, decided) in points.Index().Where(each => each.Index != m))
                {
                    var lead = (turned - decided).MagnitudeSquared() - (turned - s).MagnitudeSquared();
                    var spread = (s - decided).Magnitude * Math.Sqrt(2 * b * s.MagnitudeSquared() + 2);
                    sum += int.PopCount(m ^ other) * Q(lead * Math.Sqrt(a) / spread);
                }
            }

            return sum / (points.Count * constellation.Bits);
        }
    }

    private static double Q(double x) => SpecialFunctions.Erfc(x / Math.Sqrt(2)) / 2;
}
