using System.Collections.Concurrent;

namespace UavAm.Functional;

/// <summary>The built-in constellations, with Gray or near-Gray labels and a mean energy of 1 (erratum 11).</summary>
public static class Constellations
{
    private static readonly ConcurrentDictionary<(ConstellationShape Shape, int Bits), Constellation> Built = new();

    /// <summary>A built-in modulation's constellation at 1 to 12 bits per symbol.</summary>
    public static Either<PlanError, Constellation> Of(Modulation modulation, int bits)
    {
        var faults = FieldError.Outside(nameof(bits), bits, 1, Limits.Rate);
        if (modulation is not (Modulation.Psk or Modulation.Qam or Modulation.CrossQam))
        {
            faults = [.. faults, new(nameof(modulation), modulation.ToString(), "psk, qam or cross-qam")];
        }

        return InvalidInput.Or(faults, () => BuiltIn(modulation, bits));
    }

    /// <summary>The constellation that a scenario sends at a rate, which may be the user's own.</summary>
    public static Either<PlanError, Constellation> Of(Scenario scenario, int bits)
    {
        if (scenario is null)
        {
            return InvalidInput.Missing(nameof(scenario));
        }

        if (scenario.Settings.Modulation != Modulation.Custom)
        {
            return Of(scenario.Settings.Modulation, bits);
        }

        var fault = FieldError.Of(nameof(bits), bits, "the rate of one of the scenario's constellations");
        return Sent(scenario.Settings, bits).ToEither(InvalidInput.Of(fault));
    }

    /// <summary>What a scenario sends at a rate from 1 to 12. A user's own family may have nothing there.</summary>
    internal static Option<Constellation> Sent(ScenarioSettings settings, int bits) =>
        settings.Modulation == Modulation.Custom
            ? settings.Constellations.FirstOrDefault(own => own.Bits == bits)
            : BuiltIn(settings.Modulation, bits);

    private static Constellation BuiltIn(Modulation modulation, int bits)
    {
        var shape = modulation switch
        {
            Modulation.Psk => ConstellationShape.Circle,
            Modulation.CrossQam when Cross.Exists(bits) => ConstellationShape.Cross,
            _ => ConstellationShape.Rectangle,
        };
        return Built.GetOrAdd((shape, bits), key => Constellation.OfShape(key.Shape, key.Bits));
    }
}
