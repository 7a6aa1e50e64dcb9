using System.Numerics;

namespace UavAm.IO;

/// <summary>An estimate that is not yet parsed, so that any thread can do that.</summary>
internal delegate Either<PlanError, Complex[]> PendingEstimate();
