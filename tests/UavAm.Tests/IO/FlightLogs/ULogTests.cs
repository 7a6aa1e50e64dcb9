using LanguageExt;
using UavAm.IO;
using static UavAm.Tests.ULog;

namespace UavAm.Tests;

/// <summary>Reading PX4's logs.</summary>
public class ULogTests
{
    private static readonly byte[] Eventful =
    [
        .. Header, .. Flags(0, extra: 9), .. Definitions,
        .. Landed(2, true), .. Positions(0, 10), .. Landed(10, false), .. Positions(10, 10),
        .. Position(20, isValid: false), .. Message('?', [1, 2, 3]), .. Position(21, id: 7), .. Positions(21, 9),
        .. Positions(30, 10, resets: 1), .. Message('O', [255, 0]), .. Positions(46, 10, resets: 1),
    ];

    [Fact]
    public void Ground_invalid_samples_resets_and_gaps_part_a_ULog()
    {
        var log = Log(Eventful).Right();
        Assert.Equal(new(OnGround: 10, Invalid: 1, Resets: 1, Gaps: 1), log.LeftOut);
        Assert.Equal([Samples(10, 10), Samples(21, 9), Samples(30, 10), Samples(46, 10)], log.Motion.Stretches);
        Assert.Empty(log.Report.Warnings);
    }

    [Fact]
    public void A_window_counts_on_the_logs_clock_or_on_the_sample_rates()
    {
        byte[] file = [.. Header, .. Definitions, .. Positions(100, 60)];
        Assert.Equal([Samples(110, 31)], Log(file, new() { FromS = 11, ToS = 14 }).Right().Motion.Stretches);
        var retimed = Log(file, new() { SampleHz = 2, FromS = 5 }).Right().Motion;
        Assert.Equal(Sample(110) with { TimeS = 5 }, retimed.Stretches[0][0]);
    }

    [Fact]
    public void A_ULog_that_is_cut_off_anywhere_is_read_as_far_as_it_goes()
    {
        byte[] whole = [.. Header, .. Definitions, .. Positions(0, 30)];
        Assert.All(Enumerable.Range(1, Position(0).Length - 1), lost =>
        {
            var log = Log(whole[..^lost]).Right();
            Assert.Equal([Samples(0, 29)], log.Motion.Stretches);
            Assert.Contains("cut off", Assert.Single(log.Report.Warnings));
        });
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(20)]
    public void Appended_data_is_read_past_a_broken_message(int kept)
    {
        byte[] before = [.. Definitions, .. Positions(0, 15), .. Position(15)[..kept]];
        var offset = Header.Length + Flags(1).Length + before.Length;
        var log = Log([.. Header, .. Flags(1, offset), .. before, .. Positions(15, 15)]).Right();
        Assert.Equal([Samples(0, 30)], log.Motion.Stretches);
    }

    [Fact]
    public void A_doubtful_ULog_is_refused()
    {
        Refused([.. Header, .. Flags(2), .. Definitions, .. Positions(0, 30)], "incompatible flags 0x2");
        Refused([.. Header, .. Definitions], "without vehicle_local_position");
        Refused([.. Header, .. Definitions, .. Positions(0, 5)], "too short, with 5 usable samples");
        Refused([.. Header, .. Definitions, .. Enumerable.Range(0, 30).Reverse().SelectMany(At)], "`sample_hz`");
        Refused([.. Header, .. Definitions, .. Landed(0, true), .. Positions(0, 30)], "30 samples on the ground");
        byte[] circular = [.. Text('F', "loop:loop a;"), .. Text('F', "vehicle_local_position:loop a;")];
        Refused([.. Header, .. circular, .. Text('A', "\0\0\0vehicle_local_position")], "deep");
        Refused(Header[..9], "damaged");

        static byte[] At(int i) => Position(i);

        static void Refused(byte[] file, string mention) => Assert.Contains(mention, Log(file).Left().Message);
    }

    [SeededProperty(3000)]
    public void No_damage_makes_the_ULog_reader_throw(FsCheck.DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var bytes = Enumerable.Range(0, random.Next(1, 5))
            .Aggregate(Eventful, (file, _) => FuzzTests.Damage(file, random));

        // The first read in a process also pays for what is set up once.
        var result = Log(bytes);
        Assert.InRange(FuzzTests.Allocated(() => Log(bytes)), 0, 2e6);
        result.Match(
            log => Assert.InRange(log.Motion.Stretches.SelectMany(run => run).Max(at => at.Velocity.Length), 0, 2e4),
            error => Assert.StartsWith("log", error.Message));
    }

    /// <summary>Whatever is lost, written over or put in, what is read is true, and the rest is found.</summary>
    [SeededProperty(2000)]
    public void Damage_in_the_middle_is_a_gap(FsCheck.DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var sync = random.Next(2) == 0 ? Message('S', [0x2F, 0x73, 0x13, 0x20, 0x25, 0x0C, 0xBB, 0x12]) : [];
        var middle = Damage.Of([.. Positions(30, 20), .. sync, .. Positions(50, 10)], Position(0).Length, random);

        var log = Log([.. Header, .. Definitions, .. Positions(0, 30), .. middle, .. Positions(60, 30)]).Right();

        Damage.IsAGap(log);
    }

    [Fact]
    public void A_wild_time_or_speed_is_an_invalid_sample()
    {
        byte[] fast = Position(31);
        BitConverter.GetBytes(1e30f).CopyTo(fast, 21);
        byte[] file = [.. Positions(0, 30), .. Position(9000), .. fast, .. Positions(32, 9), .. Position(3)];

        var log = Log([.. Header, .. Definitions, .. file, .. Positions(42, 9)]).Right();

        Assert.Equal([Samples(0, 30), Samples(32, 9), Samples(42, 9)], log.Motion.Stretches);
        Assert.Equal(3, log.LeftOut.Invalid);
    }

    [Fact]
    public void Messages_of_other_kinds_are_no_damage()
    {
        byte[] others =
        [
            .. Text('I', "\u000Bchar[3] veryes"), .. Text('M', "\0\u0009char[1] kx"), .. Text('L', "6timetimehello"),
            .. Text('P', "\u0009int32_t a1234"), .. Message('R', [7, 0]),
            .. Enumerable.Repeat(Position(5, id: 99), 9).SelectMany(bytes => bytes),
        ];

        var log = Log([.. Header, .. Definitions, .. Positions(0, 15), .. others, .. Positions(15, 15)]).Right();

        Assert.Equal([Samples(0, 30)], log.Motion.Stretches);
        Assert.Empty(log.Report.Warnings);
    }

    private static Either<PlanError, FlightLog> Log(byte[] file, LogOptions? options = null) =>
        FlightLog.Read(Read.Bytes(file, "log"), options);
}
