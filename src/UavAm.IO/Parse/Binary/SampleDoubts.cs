using System.Runtime.InteropServices;

namespace UavAm.IO;

/// <summary>Signs that a file of raw samples holds another type than its name says.</summary>
internal static class SampleDoubts
{
    // A float32 that is widened to a double leaves these bits clear.
    private const uint BitsOnlyADoubleHas = (1 << 29) - 1;

    // Random bits are a float32 of a usual magnitude one time in six, so this many are by chance twice in 100,000.
    private const int EnoughWords = 6;

    /// <summary>The type that the first bytes look like, unless it is the one with this many bytes to a part.</summary>
    public static string? OtherType(byte[] start, int bytesInPart)
    {
        var words = MemoryMarshal.Cast<byte, uint>(start).ToArray();
        var isText = start.All(each => each is (>= 32 and < 127) or 9 or 10 or 13);
        return bytesInPart switch
        {
            _ when words.All(word => word == 0) => null,
            _ when isText && (bytesInPart > sizeof(short) || words.Length >= EnoughWords) => "text",
            sizeof(float) when AreDoubles(words) => "float64 (doubles)",
            sizeof(float) => AreOftenWild(words) ? "int16 or big-endian samples" : null,
            sizeof(double) => AreSingles(LowerHalves(words)) ? "float32" : null,
            _ => AreSingles(words) ? "float32" : null,
        };
    }

    private static uint[] LowerHalves(uint[] words) => [.. words.Where((_, i) => i % 2 == 0)];

    /// <summary>All are of a usual magnitude, and they differ as measurements do.</summary>
    private static bool AreSingles(uint[] words) =>
        words.Distinct().Count() >= EnoughWords && words.Select(Magnitude).All(each => each is > 1e-6f and < 1e6f);

    /// <summary>
    /// A double's upper half, read as a float32, is near 2 for any value. Its lower half is noise or nearly empty.
    /// </summary>
    private static bool AreDoubles(uint[] words)
    {
        var lower = LowerHalves(words);
        var upper = words.Where((_, i) => i % 2 == 1).Select(Magnitude);
        var areWidened = lower.Length > 1 && lower.All(word => (word & BitsOnlyADoubleHas) == 0);
        return lower.Length % 2 == 0
            && upper.All(each => each is 0 or (> 0.01f and < 64))
            && (areWidened || AreOftenWild(lower));
    }

    /// <summary>Random bits give a magnitude outside this range three times in five, and a radio never does.</summary>
    private static bool AreOftenWild(uint[] words) =>
        4 * words.Select(Magnitude).Count(each => each is not (0 or (> 1e-20f and < 1e10f))) >= words.Length;

    private static float Magnitude(uint word) => Math.Abs(BitConverter.UInt32BitsToSingle(word));
}
