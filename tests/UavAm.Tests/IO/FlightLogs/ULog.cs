using System.Text;

namespace UavAm.Tests;

/// <summary>Writes ULog files by PX4's specification, with all the layouts that readers get wrong.</summary>
internal static class ULog
{
    public static byte[] Header => [.. "ULog"u8, 1, 0x12, 0x35, 1, .. new byte[8]];

    /// <summary>The timestamp is not first. An array of a padded type comes before that type is defined.</summary>
    public static byte[] Definitions =>
    [
        .. Text('F', "vehicle_local_position:inner[2] extra;float vz;uint64_t timestamp;double vx;float vy;"
            + "bool v_xy_valid;bool v_z_valid;uint8_t vxy_reset_counter;uint8_t[5] _padding0;"),
        .. Text('F', "inner:uint16_t a;char[3] name;uint8_t[3] _padding0;"),
        .. Text('F', "vehicle_land_detected:uint64_t timestamp;bool freefall;bool landed;"),
        .. Text('A', "\u0001\u0007\0vehicle_local_position"),
        .. Text('A', "\0\u0001\0vehicle_local_position"),
        .. Text('A', "\0\u0002\0vehicle_land_detected"),
    ];

    public static byte[] Message(char type, byte[] body) =>
        [.. BitConverter.GetBytes((ushort)body.Length), (byte)type, .. body];

    public static byte[] Flags(byte incompatible, long appendedAt = 0, int extra = 0) => Message(
        'B',
        [.. new byte[8], incompatible, .. new byte[7], .. BitConverter.GetBytes(appendedAt), .. new byte[16 + extra]]);

    /// <summary>At 10 Hz, with the velocity (i, −i/2, i/4) mm/s or so.</summary>
    public static byte[] Position(int i, bool isValid = true, byte resets = 0, byte id = 1) => Message(
        'D',
        [
            id, 0, .. new byte[16], .. BitConverter.GetBytes(i / 4096f), .. BitConverter.GetBytes(100_000L * i),
            .. BitConverter.GetBytes(i / 1024.0), .. BitConverter.GetBytes(-i / 2048f),
            1, isValid ? (byte)1 : (byte)0, resets,
        ]);

    public static byte[] Positions(int first, int count, byte resets = 0) =>
        [.. Enumerable.Range(first, count).SelectMany(i => Position(i, resets: resets))];

    public static byte[] Landed(int i, bool isLanded) =>
        Message('D', [2, 0, .. BitConverter.GetBytes(100_000L * i), 0, isLanded ? (byte)1 : (byte)0]);

    public static MotionSample Sample(int i) => new(i / 10.0, new(i / 1024.0, -i / 2048.0, i / 4096.0));

    public static ValueList<MotionSample> Samples(int first, int count) =>
        [.. Enumerable.Range(first, count).Select(Sample)];

    public static byte[] Text(char type, string text) => Message(type, Encoding.ASCII.GetBytes(text));
}
