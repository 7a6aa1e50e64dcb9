using System.Runtime.Intrinsics;

namespace UavAm.Simulation;

/// <summary>Monte Carlo estimates of the bit error rate. A seed gives the same counts on any threads.</summary>
public static class Simulator
{
    /// <summary>The kernels for the widest vectors that the processor has, up to sixteen lanes.</summary>
    internal static PlainKernels Kernels { get; } =
        Vector512.IsHardwareAccelerated || PortableWords.Count > WideWords.Count
            ? new LaneKernels<WideFloats, WideWords>()
            : new LaneKernels<PortableFloats, PortableWords>();

    /// <summary>The fast simulator.</summary>
    public static Either<PlanError, BerEstimate> Run(OperatingPoint point, Detector detector, RunOptions options) =>
        Run(point, detector, options, () => Fastest(point, detector));

    /// <summary>The plain simulator: it draws (3) and (4) antenna by antenna, and searches every point.</summary>
    public static Either<PlanError, BerEstimate> RunReference(
        OperatingPoint point, Detector detector, RunOptions options) =>
        Run(point, detector, options, () => new ReferenceKernel(point, detector));

    /// <summary>Importance sampling of (9), for error rates far below one in the number of symbols.</summary>
    public static Either<PlanError, BerEstimate> RunImportance(OperatingPoint point, RunOptions options) =>
        Run(point, Detector.SubOptimum, options, () => Kernels.Importance(point, new(point)));

    private static Kernel Fastest(OperatingPoint point, Detector detector)
    {
        // Where every symbol has the same noise, all three detectors choose the nearest point.
        var hasEqualNoise = point.Reception.Smear == 0 || point.Constellation.Shape == ConstellationShape.Circle;
        return detector == Detector.SubOptimum || hasEqualNoise
            ? Kernels.Slicing(point)
            : Kernels.Likelihood(point, detector);
    }

    private static Either<PlanError, BerEstimate> Run(
        OperatingPoint point, Detector detector, RunOptions options, Func<Kernel> kernel)
    {
        if (point is null)
        {
            return InvalidInput.Missing(nameof(point));
        }

        if (!Enum.IsDefined(detector))
        {
            return InvalidInput.Of(new(nameof(detector), detector.ToString(), "one of the three detectors"));
        }

        return RunOptions.Valid(options).Map(valid => Runner.Run(kernel(), valid.MaxSymbols, valid)[0]);
    }
}
