using System.Text;
using LanguageExt;
using UavAm.IO;
using static UavAm.Tests.ULog;

namespace UavAm.Tests;

/// <summary>Reading ArduPilot's logs. Each is written from one list of messages, as .bin and as .log.</summary>
public class DataFlashTests
{
    private static readonly Format Estimate = new(50, "XKF1", "QBcfff", "TimeUS,C,Roll,VN,VE,VD");
    private static readonly Format Older = new(51, "NKF1", "Qfff", "TimeUS,VN,VE,VD");
    private static readonly Format Oldest = new(52, "EKF1", "Ifff", "TimeMS,VN,VE,VD");
    private static readonly Format Event = new(53, "EV", "QB", "TimeUS,Id");
    private static readonly Format Arming = new(54, "ARM", "QB", "TimeUS,ArmState");
    private static readonly Format Status = new(55, "STAT", "QB", "TimeUS,isFlying");
    private static readonly Format Hundredths = new(56, "EKF1", "Qcec", "TimeUS,VN,VE,VD");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_newest_estimators_first_core_counts(bool isText)
    {
        var messages = Enumerable.Range(0, 30).SelectMany(i =>
            new Row[] { new(Older, [1e5 * i, 9, 9, 9]), new(Estimate, [1e5 * i, 1, 0, 9, 9, 9]), At(i) });

        var log = Log(File([.. messages], isText)).Right();

        Assert.Equal([Samples(0, 30)], log.Motion.Stretches);
        Assert.Equal("XKF1, core 0", log.Report.Variable);
        Assert.Empty(log.Report.Warnings);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Older_logs_have_other_names_clocks_and_scales(bool isText)
    {
        Assert.Equal(new(2.9, new(0.25, -0.5, 1)), Last(i => new(Older, [1e5 * i, 0.25, -0.5, 1])));
        Assert.Equal(new(2.9, new(0.25, -0.5, 1)), Last(i => new(Oldest, [100 * i, 0.25, -0.5, 1])));
        Assert.Equal(new(2.9, new(0.25, -0.5, 1)), Last(i => new(Hundredths, [1e5 * i, 0.25, -0.5, 1])));

        MotionSample Last(Func<int, Row> row) =>
            Log(File([.. Enumerable.Range(0, 30).Select(row)], isText)).Right().Motion.Stretches[0][^1];
    }

    /// <summary>Each pair is a sample and what is logged just before it.</summary>
    [Theory]
    [InlineData("EV", 10, 30, 5, 10, 10, 28, 39, 17, 40, 18, 45, 11)]
    [InlineData("EV", 10, 30, 10, 28, 40, 18)]
    [InlineData("EV", 0, 40, 20, 25, 40, 18)]
    [InlineData("EV", 5, 40, 5, 10, 45, 11)]
    [InlineData("ARM", 5, 40, 5, 1, 45, 0)]
    [InlineData("STAT", 10, 30, 0, 0, 10, 1, 40, 0)]
    public void The_ground_is_left_out(string name, int first, int count, params int[] marks)
    {
        var format = new[] { Event, Arming, Status }.Single(each => each.Name == name);
        var messages = Enumerable.Range(0, 50).SelectMany(i => marks.Chunk(2)
            .Where(mark => mark[0] == i)
            .Select(mark => new Row(format, [1e5 * i, mark[1]]))
            .Append(At(i)));

        Assert.All([false, true], isText =>
            Assert.Equal([Samples(first, count)], Log(File([.. messages], isText)).Right().Motion.Stretches));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_primary_core_is_followed_and_a_change_is_a_reset(bool isText)
    {
        var status = new Format(57, "XKF4", "QBB", "TimeUS,C,PI");
        var messages = Enumerable.Range(0, 60).SelectMany(i => new Row[]
        {
            new(Estimate, [1e5 * i, i < 30 ? 0 : 1, 0, 9, 9, 9]),
            new(Estimate, [1e5 * i, i < 30 ? 1 : 0, .. At(i).Values[2..]]),
            new(status, [1e5 * i, 0, i < 30 ? 1 : 0]),
        });
        var log = Log(File([.. messages], isText)).Right();

        Assert.Equal([Samples(0, 30), Samples(30, 30)], log.Motion.Stretches);
        Assert.Equal(1, log.LeftOut.Resets);
        Assert.Equal("XKF1, core 1 and 0", log.Report.Variable);
    }

    [Fact]
    public void An_older_logs_second_core_has_a_message_of_its_own()
    {
        var status = new Format(57, "NKF4", "QB", "TimeUS,PI");
        var second = Older with { Type = 58, Name = "NKF6" };
        var messages = Enumerable.Range(0, 30).SelectMany(i => new Row[]
        {
            new(Older, [1e5 * i, 9, 9, 9]), new(status, [1e5 * i, 1]), new(second, [1e5 * i, .. At(i).Values[3..]]),
        });

        Assert.Equal([Samples(0, 30)], Log(File([.. messages], isText: false)).Right().Motion.Stretches);
    }

    [SeededProperty(2000)]
    public void Damage_in_the_middle_is_a_gap(FsCheck.DoNotSize<int> seed)
    {
        var middle = Damage.Of(Rows(30, 30), At(0).Binary.Length, new Random(seed.Item));

        Damage.IsAGap(Log([.. Estimate.Binary, .. Rows(0, 30), .. middle, .. Rows(60, 30)]).Right());

        static byte[] Rows(int first, int count) => [.. Enumerable.Range(first, count).SelectMany(i => At(i).Binary)];
    }

    [Theory]
    [InlineData("XKF1, 3000000, 0, 0, 0.1")]
    [InlineData("XKF1, 3000000, 0, 0, 0.1, 0.XKF1, 31")]
    [InlineData("\0\0\0\0F1, 3000000")]
    public void A_damaged_line_is_a_gap(string line)
    {
        var lines = Enumerable.Range(0, 90).Select(i => i == 30 ? line : At(i).Text);
        var text = string.Join('\n', ["ArduCopter V3", Estimate.Text, .. lines]);

        Damage.IsAGap(Log(Encoding.UTF8.GetBytes(text)).Right());
    }

    [Fact]
    public void A_log_that_is_cut_off_anywhere_is_read_as_far_as_it_goes() =>
        Assert.All(Enumerable.Range(1, At(0).Binary.Length - 1), lost =>
        {
            var log = Log(File([.. Enumerable.Range(0, 30).Select(At)], isText: false)[..^lost]).Right();

            Assert.Equal([Samples(0, 29)], log.Motion.Stretches);
            Assert.Contains("cut off", Assert.Single(log.Report.Warnings));
        });

    [Fact]
    public void A_log_that_cannot_serve_says_why()
    {
        var file = File([new(Event, [0, 10])], isText: false);

        Assert.Contains("without XKF1, NKF1 or EKF1", Log(file).Left().Message);
        Assert.Contains("without `columns`", Log(file, new() { Columns = ["1", "2", "3", "4"] }).Left().Message);
        Assert.Contains("a flight log", Read.Acf(Read.Bytes(file)).Left().Message);
    }

    [SeededProperty(3000)]
    public void No_damage_makes_the_reader_throw(FsCheck.DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var whole = File([new(Event, [0, 28]), .. Enumerable.Range(0, 25).Select(At)], isText: random.Next(2) == 0);
        var bytes = Enumerable.Range(0, random.Next(1, 5))
            .Aggregate(whole, (file, _) => FuzzTests.Damage(file, random));

        Log(bytes).Match(
            log => Assert.InRange(log.Motion.Stretches.SelectMany(run => run).Max(at => at.Velocity.Length), 0, 2e4),
            error => Assert.StartsWith("log", error.Message));
    }

    private static Row At(int i) =>
        new(Estimate, [1e5 * i, 0, 1.5, Sample(i).Velocity.X, Sample(i).Velocity.Y, Sample(i).Velocity.Z]);

    private static byte[] File(Row[] rows, bool isText)
    {
        var formats = rows.Select(row => row.Format).Distinct();
        var lines = formats.Select(format => format.Text).Concat(rows.Select(row => row.Text));
        return isText
            ? Encoding.UTF8.GetBytes(string.Join("\r\n", lines))
            : [.. formats.SelectMany(format => format.Binary), .. rows.SelectMany(row => row.Binary)];
    }

    private static Either<PlanError, FlightLog> Log(byte[] file, LogOptions? options = null) =>
        FlightLog.Read(Read.Bytes(file, "log"), options);

    private static byte[] Bytes(char letter, double value) => letter switch
    {
        'B' => [(byte)value],
        'c' => BitConverter.GetBytes((short)(100 * value)),
        'e' => BitConverter.GetBytes((int)(100 * value)),
        'I' => BitConverter.GetBytes((uint)value),
        'f' => BitConverter.GetBytes((float)value),
        _ => BitConverter.GetBytes((ulong)value),
    };

    private sealed record Format(byte Type, string Name, string Letters, string Fields)
    {
        public byte[] Binary =>
            [0xA3, 0x95, 128, Type, Length, .. Padded(Name, 4), .. Padded(Letters, 16), .. Padded(Fields, 64)];

        public string Text => $"FMT, {Type}, {Length}, {Name}, {Letters}, {Fields}";

        private byte Length => (byte)(3 + Letters.Sum(letter => Bytes(letter, 0).Length));

        private static byte[] Padded(string text, int length) => Encoding.ASCII.GetBytes(text.PadRight(length, '\0'));
    }

    private sealed record Row(Format Format, double[] Values)
    {
        public byte[] Binary =>
            [0xA3, 0x95, Format.Type, .. Enumerable.Zip(Format.Letters, Values, Bytes).SelectMany(bytes => bytes)];

        public string Text => $"{Format.Name}, {string.Join(", ", Values)}";
    }
}
