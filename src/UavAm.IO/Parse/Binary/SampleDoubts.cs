using System.Buffers.Binary;

namespace UavAm.IO;

/// <summary>Signs that a file named for float32 samples holds another type.</summary>
internal static class SampleDoubts
{
    // A float32 that is widened to a double leaves these bits clear.
    private const uint BitsOnlyADoubleHas = (1 << 29) - 1;

    public static ValueList<FieldError> AboutSingles(byte[] start, string name)
    {
        const string Allowed = "named for its sample type: .cf32 for float32, .cf64 for float64, .cs16 for int16";
        return LikelyType(start) is { } type ? [new(name, $"more like {type} than float32", Allowed)] : [];
    }

    private static string? LikelyType(byte[] start)
    {
        uint[] words = [.. start.Chunk(sizeof(uint)).Select(word => BinaryPrimitives.ReadUInt32LittleEndian(word))];
        if (words.All(word => word == 0))
        {
            return null;
        }

        if (start.All(each => each is (>= 32 and < 127) or 9 or 10 or 13))
        {
            return "text";
        }

        if (AreDoubles(words))
        {
            return "float64 (doubles)";
        }

        return AreOftenWild(words) ? "int16 or big-endian samples" : null;
    }

    /// <summary>
    /// A double's upper half, read as a float32, is near 2 whatever its size. Its lower half is noise or nearly empty.
    /// </summary>
    private static bool AreDoubles(uint[] words)
    {
        uint[] lower = [.. words.Where((_, i) => i % 2 == 0)];
        var upper = words.Where((_, i) => i % 2 == 1).Select(Size);
        var areWidened = lower.Length > 1 && lower.All(word => (word & BitsOnlyADoubleHas) == 0);
        return lower.Length % 2 == 0
            && upper.All(size => size is 0 or (> 0.01f and < 64))
            && (areWidened || AreOftenWild(lower));
    }

    /// <summary>Random bits give a size outside this range three times in five, and a radio never does.</summary>
    private static bool AreOftenWild(uint[] words) =>
        4 * words.Select(Size).Count(size => size is not (0 or (> 1e-20f and < 1e10f))) >= words.Length;

    private static float Size(uint word) => Math.Abs(BitConverter.UInt32BitsToSingle(word));
}
