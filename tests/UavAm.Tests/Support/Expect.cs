using LanguageExt;

namespace UavAm.Tests;

internal static class Expect
{
    public static T Right<T>(this Either<PlanError, T> result) =>
        result.IfLeft(error => throw new Xunit.Sdk.XunitException(error.Message));

    public static PlanError Left<T>(this Either<PlanError, T> result) =>
        result.IfRight(value => throw new Xunit.Sdk.XunitException($"Expected an error, not {value}"));

    public static string[] BadFields<T>(this Either<PlanError, T> result) =>
        [.. Assert.IsType<InvalidInput>(result.Left()).Fields.Select(field => field.Field)];

    public static void Close(double expected, double actual, double relative) =>
        Assert.True(
            Math.Abs(actual - expected) <= relative * Math.Abs(expected),
            $"{actual:R} is not within {relative} of {expected:R}");

    /// <summary>A first run may fill caches, and a collection on another thread may charge this one a buffer.</summary>
    public static void AllocatesNothing(Action run)
    {
        var allocated = Enumerable.Range(0, 3).Select(_ =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            run();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        });
        Assert.Contains(0, allocated);
    }

    public static Scenario ScenarioOf(string json) => ScenarioJson.Read(json).Right();

    public static Plan PlanOf(string json) => Planner.Plan(ScenarioOf(json)).Right();

    public static Either<PlanError, Plan> TryPlan(ScenarioSettings settings) =>
        Scenario.Create(settings).Bind(Planner.Plan);

    /// <summary>The bound for a plan's link at an age, a rate and a power.</summary>
    public static double BoundAt(Scenario scenario, Autocorrelation acf, double ageS, int rate, double powerDbm)
    {
        var snrDb = LinkBudget.Of(scenario).Right().SnrDb + powerDbm - scenario.Settings.MaxPowerDbm;
        var reception = Reception
            .Create(snrDb, scenario.ChannelGain, acf.WorstAt(ageS), scenario.Settings.EstimationError)
            .Right();
        return UnionBound.Of(Constellations.Of(scenario, rate).Right()).Right().At(reception);
    }
}
