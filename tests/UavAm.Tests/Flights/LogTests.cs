using LanguageExt;
using UavAm.IO;
using static UavAm.Tests.ULog;

namespace UavAm.Tests;

/// <summary>Reading flight logs.</summary>
public class LogTests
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
        Refused([.. Header, .. Definitions, .. Positions(0, 30), .. Position(29)], "--sample-hz");
        Refused([.. Header, .. Definitions, .. Landed(0, true), .. Positions(0, 30)], "30 samples on the ground");
        byte[] circular = [.. Text('F', "loop:loop a;"), .. Text('F', "vehicle_local_position:loop a;")];
        Refused([.. Header, .. circular, .. Text('A', "\0\0\0vehicle_local_position")], "deep");
        Refused(Header[..9], "damaged");

        static void Refused(byte[] file, string mention) => Assert.Contains(mention, Log(file).Left().Message);
    }

    [SeededProperty(3000)]
    public void No_damage_makes_the_ULog_reader_throw(FsCheck.DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var bytes = Enumerable.Range(0, random.Next(1, 5))
            .Aggregate(Eventful, (file, _) => FuzzTests.Damage(file, random));
        var before = GC.GetAllocatedBytesForCurrentThread();
        var result = Log(bytes);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2e6);
        result.Match(
            log => Assert.InRange(log.Motion.Stretches.SelectMany(run => run).Max(at => at.Velocity.Length), 0, 2e4),
            error => Assert.StartsWith("log", error.Message));
    }

    /// <summary>{t} is the time in seconds, and {t3} a thousand times that. So too for {x}, {y} and {z}.</summary>
    [Theory]
    [InlineData("timestamp,x,vx,vy,vz,v_xy_valid", "{t6},9,{x},{y},{z},True")]
    [InlineData("timestamp,TimeUS,C,Roll,VN,VE,VD", "1.7e9,{t6},0,9,{x},{y},{z}\n1.7e9,{t6},1,9,9,9,9")]
    [InlineData(
        "%time,field.twist.twist.linear.x,field.twist.twist.linear.y,field.twist.twist.linear.z,field.frame_id",
        "{t9},{x},{y},{z},odom")]
    [InlineData("Time,twist.linear.x,twist.linear.y,twist.linear.z,twist.angular.x", "{t},{x},{y},{z},9")]
    [InlineData("header.stamp.sec,header.stamp.nanosec,linear.x,linear.y,linear.z", "{s},{ns},{x},{y},{z}")]
    [InlineData("__time,/v/twist/linear/x,/v/twist/linear/y,/v/twist/linear/z", "{t},{x},{y},{z}")]
    [InlineData("Timestamp,stateEstimate.vx,stateEstimate.vy,stateEstimate.vz", "{t3},{x},{y},{z}")]
    [InlineData("timestamp,stateEstimateZ.vx,stateEstimateZ.vy,stateEstimateZ.vz", "{t3},{x3},{y3},{z3}")]
    [InlineData("time,x,z_dot,y_dot,x_dot", "{t},9,{z},{y},{x}")]
    [InlineData("Flight 7\nTime (ms);vx (mm/s);vy [mm/s];vz_mm_s", "{t3};{x3};{y3};{z3}")]
    [InlineData("t,vx,vy,vz\nms,m/s,mm/s,m/s", "{t3},{x},{y3},{z}")]
    [InlineData("# time_s vx vy vz", "{t} {x} {y} {z}")]
    [InlineData("", "{t}\t{x}\t{y}\t{z}")]
    [InlineData("a,b,when,c", "{x},{y},{t3},{z3}", "when:ms,A,2,c:mm/s")]
    public void Each_exporters_table_gives_the_same(string header, string row, string columns = "")
    {
        var options = new LogOptions { Columns = [.. columns.Split(',', StringSplitOptions.RemoveEmptyEntries)] };
        var samples = Assert.Single(FlightLog.Read(Table(header, row), options).Right().Motion.Stretches);
        Assert.Equal(Samples(0, 30), samples, (one, other) =>
            Math.Abs(one.TimeS - other.TimeS) < 1e-12 && (one.Velocity - other.Velocity).Length < 1e-12);
    }

    [Theory]
    [InlineData("timestamp,vx,vy,vz", "{t},{x},{y},{z}", "if its times are in us")]
    [InlineData("time,vx,vy,vz", "{s},{x},{y},{z}", "--sample-hz")]
    [InlineData("vx,vy,vz", "{x},{y},{z}", "without a column of times")]
    [InlineData("time,a,b,c", "{t},{x},{y},{z}", "--columns")]
    [InlineData("time,vx,vy,vz,vx", "{t},{x},{y},{z},0", "--columns")]
    [InlineData("time (min),vx,vy,vz", "{t},{x},{y},{z}", "the time is \"time (min)\"")]
    [InlineData("time,vx (knots),vy,vz", "{t},{x},{y},{z}", "\"knots\"")]
    [InlineData("time,vx,vy,vz", "{t},fast,{y},{z}", "line 2, column 2")]
    [InlineData("time,vx,vy,vz", "{t},1e9,{y},{z}", "within 10000 m/s")]
    public void A_doubtful_table_is_refused(string header, string row, string mention) =>
        Assert.Contains(mention, FlightLog.Read(Table(header, row)).Left().Message);

    [Fact]
    public void A_table_may_have_holes_and_be_cut_off()
    {
        const string End = "\n3,NaN,0,0\n3.1,0,,0\n3.2,0,0,0\n3.3,0";
        var log = FlightLog.Read(Table("t,vx,vy,vz", "{t},{x},{y},{z}", End)).Right();
        Assert.Equal([30, 1], log.Motion.Stretches.Select(run => run.Count));
        Assert.Equal(2, log.LeftOut.Invalid);
        Assert.Contains("cut off", Assert.Single(log.Report.Warnings));
    }

    [Theory]
    [InlineData("0,0\n2,0.5")]
    [InlineData("drift_um,age_s\n0,0\n500,0.002")]
    [InlineData("age,drift\nms,m\n0,0\n2,0.0005")]
    [InlineData("0 ms,0 mm\n2 ms,500 µm")]
    public void A_drift_table_is_in_milliseconds_and_millimetres(string text) =>
        Assert.Equal([new(0, 0), new(2, 0.5)], AcfFile.ReadDrift(Read.Text(text)).Right().Value);

    [Theory]
    [InlineData("age_ms,correlation\n0,1\n2,0.9", "the heading of the drift")]
    [InlineData("age_ms,drift_in\n0,0\n2,0.9", "the heading of the drift")]
    [InlineData("0,0\n2,-1", "line 2: drift_mm is -1")]
    public void A_doubtful_drift_table_is_refused(string text, string mention) =>
        Assert.Contains(mention, AcfFile.ReadDrift(Read.Text(text)).Left().Message);

    private static ValueList<MotionSample> Samples(int first, int count) =>
        [.. Enumerable.Range(first, count).Select(Sample)];

    private static Either<PlanError, FlightLog> Log(byte[] file, LogOptions? options = null) =>
        FlightLog.Read(Read.Bytes(file, "log"), options);

    private static InputFile Table(string header, string row, string end = "")
    {
        var rows = Enumerable.Range(0, 30).Select(i =>
        {
            var (timeS, (x, y, z)) = Sample(i);
            (string Key, double Value)[] values =
            [
                ("t", timeS), ("t3", 100 * i), ("t6", 1e5 * i), ("t9", 1e8 * i), ("s", i / 10), ("ns", i % 10 * 1e8),
                ("x", x), ("y", y), ("z", z), ("x3", 1e3 * x), ("y3", 1e3 * y), ("z3", 1e3 * z),
            ];
            return values.Aggregate(row, (text, each) => text.Replace($"{{{each.Key}}}", $"{each.Value}"));
        });
        return Read.Text($"{header}\n{string.Join('\n', rows)}{end}");
    }
}
