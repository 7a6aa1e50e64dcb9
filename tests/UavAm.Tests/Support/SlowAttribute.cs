using Xunit.Abstractions;
using Xunit.Sdk;

namespace UavAm.Tests;

/// <summary>A test that mutation leaves out, since every mutant would pay for it.</summary>
[AttributeUsage(AttributeTargets.Method)]
[TraitDiscoverer("UavAm.Tests.SlowAttribute+Discoverer", "UavAm.Tests")]
public sealed class SlowAttribute : Attribute, ITraitAttribute
{
    public sealed class Discoverer : ITraitDiscoverer
    {
        public IEnumerable<KeyValuePair<string, string>> GetTraits(IAttributeInfo traitAttribute) =>
            [new("Speed", "Slow")];
    }
}
