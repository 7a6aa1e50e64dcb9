using UavAm.IO;
using static UavAm.Tests.ULog;

namespace UavAm.Tests;

/// <summary>Reading flight logs from tables.</summary>
public class TableLogTests
{
    /// <summary>{t} is the time in seconds, and {t3} a thousand times that. So too for {x}, {y} and {z}.</summary>
    [Theory]
    [InlineData("timestamp,x,vx,vy,vz,v_xy_valid", "{t6},9,{x},{y},{z},True")]
    [InlineData("timestamp,TimeUS,C,Roll,VN,VE,VD", "1.7e9,{t6},0,9,{x},{y},{z}\n1.7e9,{t6},1,9,9,9,9")]
    [InlineData(
        "%time,field.twist.twist.linear.x,field.twist.twist.linear.y,field.twist.twist.linear.z,field.frame_id",
        "{t9},{x},{y},{z},odom")]
    [InlineData("Time,twist.linear.x,twist.linear.y,twist.linear.z,twist.angular.x", "{t},{x},{y},{z},9")]
    [InlineData(
        "header.stamp.sec,header.stamp.nanosec,twist.linear.x,twist.linear.y,twist.linear.z", "{s},{ns},{x},{y},{z}")]
    [InlineData("__time,/v/twist/linear/x,/v/twist/linear/y,/v/twist/linear/z", "{t},{x},{y},{z}", "1,2,3,4")]
    [InlineData("__time,/velocity/linear/x,/velocity/linear/y,/velocity/linear/z", "{t},{x},{y},{z}")]
    [InlineData("timestamp,velocity[0],velocity[1],velocity[2],velocity_frame", "{t6},{x},{y},{z},1")]
    [InlineData("timestamp,delta_xy[0],vx,vy,vz,v_xy_valid", "{t6},9,{x},{y},{z},1")]
    [InlineData("# a calm day in the hall", "{t},{x},{y},{z}")]
    [InlineData("# t a b c", "{t},{x},{y},{z}", "1,2,3,4")]
    [InlineData("Timestamp,stateEstimate.vx,stateEstimate.vy,stateEstimate.vz", "{t3},{x},{y},{z}")]
    [InlineData("timestamp,stateEstimateZ.vx,stateEstimateZ.vy,stateEstimateZ.vz", "{t3},{x3},{y3},{z3}")]
    [InlineData("time,x,z_dot,y_dot,x_dot", "{t},9,{z},{y},{x}")]
    [InlineData("Flight 7\nTime (ms);vx (mm/s);vy [mm/s];vz_mm_s", "{t3};{x3};{y3};{z3}")]
    [InlineData("t,vx,vy,vz\nms,m/s,mm/s,m/s", "{t3},{x},{y3},{z}")]
    [InlineData("# time_s vx vy vz", "{t} {x} {y} {z}")]
    [InlineData("", "{t}\t{x}\t{y}\t{z}")]
    [InlineData("# time [ms], north [mm/s], east [mm/s], down [mm/s]", "{t3},{x3},{y3},{z3}")]
    [InlineData("# t (ms) a (mm/s) b (mm/s) c (mm/s)", "{t3} {x3} {y3} {z3}", "1,2,3,4")]
    [InlineData("# t vz vy vx\n# ms mm/s mm/s m/s", "{t3} {z3} {y3} {x}")]
    [InlineData("# units: ms, mm/s, mm/s, mm/s", "{t3},{x3},{y3},{z3}")]
    [InlineData("# time in ms; velocities are in mm/s\nt,vx,vy,vz", "{t3},{x3},{y3},{z3}")]
    [InlineData("Speed unit: mm/s\nt,vx,vy,vz", "{t},{x3},{y3},{z3}")]
    [InlineData("# wind 3 km/h, velocity in the NED frame, 10 Hz\nt,vx,vy,vz", "{t},{x},{y},{z}")]
    [InlineData("t,vx,vy,vz", "{t3} ms,{x3} mm/s,{y} m/s,{z3} mm/s")]
    [InlineData("t,a_mmps,vy_est,vel_2", "{t},{x3},{y},{z}", "1,2,3,4")]
    [InlineData("time_boot_ms,x,y,z,vx,vy,vz", "{t3},9,9,9,{x},{y},{z}")]
    [InlineData("time_boot_ms,vx,vy,vz", "{t3},{x},{y},{z}")]
    [InlineData("time_boot_ms,lat,vx,vy,vz", "{t3},9,{x},{y},{z}", "1,3:m/s,4:m/s,5:m/s")]
    [InlineData("time,lat,lon,alt,vx,vy,vz", "{t},9,9,9,{x},{y},{z}")]
    [InlineData("timestamp,XKF1.TimeUS,XKF1.C,XKF1.VN,XKF1.VE,XKF1.VD", "9,{t6},0,{x},{y},{z}\n9,{t6},1,9,9,9")]
    [InlineData("__time,XKF1[0]/VN,XKF1[0]/VE,XKF1[0]/VD,XKF3/IVN,XKF3/IVE,XKF3/IVD", "{t},{x},{y},{z},9,9,9")]
    [InlineData(
        "sep=,\nCUSTOM.date, OSD.flyTime, OSD.flyTime [s], OSD.xSpeed [m/s], OSD.ySpeed [m/s], OSD.zSpeed [m/s]",
        "7/8/2024,0m 1s,{t},{x},{y},{z}")]
    [InlineData("%time,field.header.stamp,field.vector.x,field.vector.y,field.vector.z", "9,{t9},{x},{y},{z}")]
    [InlineData("sec,nanosec,vx,vy,vz", "{s},{ns},{x},{y},{z}")]
    [InlineData("", "{s},{ns},map,{x},{y},{z}", "1:s+2:ns,4,5,6")]
    [InlineData("t,goal/vx,goal/vy,goal/vz,x_dot,y_dot,z_dot", "{t},9,9,9,{x},{y},{z}")]
    [InlineData(
        "vehicle_local_position_0.timestamp,goal.v_z_valid,vehicle_local_position_0.vx,vehicle_local_position_0.vy,"
            + "vehicle_local_position_0.vz,goal.vx,goal.vy,goal.vz",
        "{t6},0,{x},{y},{z},9,9,9\n,1,,,,9,9,9")]
    [InlineData("a,b,when,c", "{x},{y},{t3},{z3}", "when:ms,A,2,c:mm/s")]
    public void Each_exporters_table_gives_the_same(string header, string row, string columns = "")
    {
        var samples = Assert.Single(FlightLog.Read(Table(header, row), WithColumns(columns)).Right().Motion.Stretches);
        Assert.Equal(Samples(0, 30), samples, (one, other) =>
            Math.Abs(one.TimeS - other.TimeS) < 1e-12 && (one.Velocity - other.Velocity).Length < 1e-12);
    }

    [Theory]
    [InlineData("timestamp,vx,vy,vz", "{t},{x},{y},{z}", "if its times are in us")]
    [InlineData("t,vx,vy,vz", "{t3},{x},{y},{z}", "10 Hz if they are in ms; it must be given with their unit")]
    [InlineData("t,vx,vy,vz", "17{t9}e9,{x},{y},{z}", "`columns` time:ns")]
    [InlineData("t,cmd/vx,cmd/vy,cmd/vz", "{t},{x},{y},{z}", "but only cmd/vx,cmd/vy,cmd/vz")]
    [InlineData("t,std_vx,std_vy,std_vz", "{t},{x},{y},{z}", "`columns`")]
    [InlineData("t,wind x (m/s),wind y (m/s),wind z (m/s)", "{t},{x},{y},{z}", "`columns`")]
    [InlineData("%time,field.linear.x,field.linear.y,field.linear.z", "{t9},{x},{y},{z}", "`columns`")]
    [InlineData("t,linear.x,linear.y,linear.z", "{t},{x},{y},{z}", "`columns`")]
    [InlineData("t,/goal/odom/twist/linear/x,/goal/odom/twist/linear/y,/goal/odom/twist/linear/z", "{t},1,2,3", "only")]
    [InlineData("timestamp,vx,vy,vz,thrust[0]", "{t6},{x},{y},{z},0", "`columns`")]
    [InlineData("timestamp,velocity[0],velocity[1],velocity[2],yaw", "{t6},{x},{y},{z},0", "`columns`")]
    [InlineData("time_boot_ms,type_mask,x,vx,vy,vz", "{t3},0,0,{x},{y},{z}", "`columns`")]
    [InlineData("TimeUS,Type,vX,vY,vZ", "{t6},0,{x},{y},{z}", "`columns`")]
    [InlineData("# stamp px py pz", "{t} {x} {y} {z}", "may name the columns")]
    [InlineData("# time, and then roll, pitch and yaw", "{t} {x} {y} {z}", "`columns`")]
    [InlineData("time,vx,vy,vz", "{s},{x},{y},{z}", "`sample_hz`")]
    [InlineData("vx,vy,vz", "{x},{y},{z}", "without a column of times")]
    [InlineData("time,a,b,c", "{t},{x},{y},{z}", "`columns`")]
    [InlineData("time,vx,vy,vz,vx", "{t},{x},{y},{z},0", "`columns`")]
    [InlineData("time (min),vx,vy,vz", "{t},{x},{y},{z}", "of the time is \"time (min)\"")]
    [InlineData("time,vx (ft/min),vy,vz", "{t},{x},{y},{z}", "\"vx (ft/min)\"")]
    [InlineData("time,vx (0.1 m/s),vy,vz", "{t},{x},{y},{z}", "mph, knots or ft/s")]
    [InlineData("time,vx,vy,vz\ns,m/s,dm/s,m/s", "{t},{x},{y},{z}", "the unit of the velocity is \"dm/s\"")]
    [InlineData("time,vx_kmh,vy,vz\ns,m/s,m/s,m/s", "{t},{x},{y},{z}", "km/h, as in its name")]
    [InlineData("time,vx_kmh,vy,vz", "{t},{x} m/s,{y},{z}", "in km/h, as the table says")]
    [InlineData("# t [s], a [fpm], b [fpm], c [fpm]", "{t},{x},{y},{z}", "\" a [fpm]\"", "1,2,3,4")]
    [InlineData("# speeds in ft/min\nt,vx,vy,vz", "{t},{x},{y},{z}", "line 1, may give the velocity a unit")]
    [InlineData("# the gauge reads km/h\nt,vx,vy,vz", "{t},{x},{y},{z}", "line 1, may give the velocity a unit")]
    [InlineData("t,vx_furlongs,vy,vz", "{t},{x},{y},{z}", "\"vx_furlongs\"", "1,2,3,4")]
    [InlineData("t,a_dm_s,b,c", "{t},{x},{y},{z}", "\"a_dm_s\"", "1,2,3,4")]
    [InlineData("t,vx_x100_mps,b,c", "{t},{x},{y},{z}", "\"vx_x100_mps\"", "1,2,3,4")]
    [InlineData("t,vx,vy,vz", "{t},{x},{y},{z}", "the unit of 2 is \"mach\"", "1,2:mach,3,4")]
    [InlineData("t,vx,vy,vz", "{t},{x},{y},{z}", "all different", "1+2,2,3,4")]
    [InlineData("t,a/vx,a/vy,a/vz,b/vx,b/vy,b/vz", "{t},{x},{y},{z},9,9,9", "`columns`")]
    [InlineData("t,north,east,down", "{t},{x},{y},{z}", "`columns`")]
    [InlineData("time_boot_ms,vx,vy,vz", "{t3},{s},1,2", "in doubt, as they are whole numbers")]
    [InlineData("time_boot_ms,hdg,vx,vy,vz", "{t3},0,{x},{y},{z}", "GLOBAL_POSITION_INT has whole cm/s")]
    [InlineData("time,vx,vy,vz", "{t},fast,{y},{z}", "line 2, column 2")]
    [InlineData("time,vx,vy,vz", "{t},1e9,{y},{z}", "within 10000 m/s")]
    public void A_doubtful_table_is_refused(string header, string row, string mention, string columns = "") =>
        Assert.Contains(mention, FlightLog.Read(Table(header, row), WithColumns(columns)).Left().Message);

    /// <summary>The sizes are those of the SI brochure and the international yard.</summary>
    [Theory]
    [InlineData(1, "_mps", " (m/s)", " [m s^-1]", "_m_s", " (m·s⁻¹)", " in metres per second", "/(m s-1)", "_ms")]
    [InlineData(0.01, "_cms", " [cm/s]", "_cm_per_s", " (cm/sec)")]
    [InlineData(1000 / 3600.0, "_kmh", "_kph", " (km/h)", "KmH", " [km/hr]")]
    [InlineData(1609.344 / 3600, "_mph", " [MPH]", "（mph）", " (mi/h)")]
    [InlineData(1852 / 3600.0, "_kn", "_kts", " (knots)")]
    [InlineData(0.3048, "_fps", " (ft/s)", "_ft_s", " (feet/s)")]
    public void A_speeds_unit_counts_in_any_spelling(double metresPerSecond, params string[] units) =>
        Assert.All(units.SelectMany(_ => Enumerable.Range(0, 2), (unit, asks) => (unit, asks)), each =>
        {
            var table = Table($"t,vx{each.unit},vy{each.unit},vz{each.unit}", "{t},{x3},{y3},{z3}");
            var log = FlightLog.Read(table, WithColumns(each.asks == 1 ? "1,2,3,4" : string.Empty)).Right();

            Close(1e3 * metresPerSecond * Sample(29).Velocity.X, log.Motion.Stretches[0][29].Velocity.X, 1e-12);
        });

    [Theory]
    [InlineData("time_boot_ms,lat,vx,vy,vz", "")]
    [InlineData("time_boot_ms,lat,vx,vy,vz", "1,3,4,5")]
    [InlineData("t_ms,other,GLOBAL_POSITION_INT.vx,GLOBAL_POSITION_INT.vy,GLOBAL_POSITION_INT.vz", "")]
    public void MAVLinks_global_position_is_in_centimetres(string header, string columns)
    {
        var log = FlightLog.Read(Table(header, "{t3},9,{s},-3,7"), WithColumns(columns)).Right();

        Assert.Equal(new(2.9, new(0.02, -0.03, 0.07)), log.Motion.Stretches[0][29]);
    }

    [Fact]
    public void A_topics_flags_and_counters_count()
    {
        const string Header = "__time,vlp/v_xy_valid,vlp/vz_reset_counter,vlp/vx,vlp/vy,vlp/vz";
        var log = FlightLog.Read(Table(Header, "{t},1,{s},{x},{y},{z}", "\n3,0,2,9,9,9"), WithColumns("1,4,5,6"))
            .Right();

        Assert.Equal(new(OnGround: 0, Invalid: 1, Resets: 2, Gaps: 0), log.LeftOut);
    }

    /// <summary>A third of a turn about (1, 1, 1) takes x to y, y to z and z to x.</summary>
    [Theory]
    [InlineData("/odom/twist/twist/linear/", "/odom/pose/pose/orientation/", "0.5,0.5,0.5,0.5", "{y},{z},{x}", false)]
    [InlineData("/odom/twist/linear/", "/odom/pose/orientation/", "1,1,1,1", "{y},{z},{x}", false)]
    [InlineData("/velocity/twist/linear/", "/velocity/pose/orientation/", "1,1,1,1", "{x},{y},{z}", false)]
    [InlineData("twist.twist.linear.", "pose.pose.orientation.", "0,0,0,0", "{x},{y},{z}", true)]
    [InlineData("/odom/twist/twist/linear/", "/imu/orientation/", "1,1,1,1", "{x},{y},{z}", true)]
    public void Odometry_is_turned_into_the_worlds_axes(
        string twist, string pose, string turn, string velocity, bool staysInBodyAxes)
    {
        var header = $"t,{twist}x,{twist}y,{twist}z,{pose}x,{pose}y,{pose}z,{pose}w";
        var log = FlightLog.Read(Table(header, $"{{t}},{velocity},{turn}")).Right();

        Assert.InRange((Sample(29).Velocity - log.Motion.Stretches[0][29].Velocity).Length, 0, 1e-8);
        Assert.Equal(staysInBodyAxes, log.IsInBodyAxes);
        Assert.Equal(staysInBodyAxes, log.Report.Warnings.Any(warning => warning.Contains("body's axes")));
    }

    /// <summary>The same turn. PX4 and MAVLink have w first, and say in each row which axes it has.</summary>
    [Theory]
    [InlineData("timestamp,velocity[0],velocity[1],velocity[2],velocity_frame", "{y},{z},{x},3")]
    [InlineData("timestamp,velocity[0],velocity[1],velocity[2],velocity_frame", "{x},{y},{z},2")]
    [InlineData("timestamp,vx,vy,vz,velocity_frame", "{y},{z},{x},3")]
    [InlineData("timestamp,vx,vy,vz,velocity_frame", "{x},{y},{z},0")]
    [InlineData("time_usec,vx,vy,vz,child_frame_id", "{y},{z},{x},12")]
    [InlineData("time_usec,vx,vy,vz,child_frame_id", "{y},{z},{x},8")]
    [InlineData("time_usec,vx,vy,vz,child_frame_id", "{y},{z},{x},MAV_FRAME_BODY_FRD")]
    [InlineData("time_usec,vx,vy,vz,child_frame_id", "{x},{y},{z},1")]
    [InlineData("time_usec,vx,vy,vz,child_frame_id", "{x},{y},{z},MAV_FRAME_LOCAL_NED")]
    public void An_autopilots_odometry_is_turned_if_its_frame_is_the_bodys(string header, string row)
    {
        var turned = FlightLog.Read(Table($"{header},q[0],q[1],q[2],q[3]", $"{{t6}},{row},1,1,1,1")).Right();
        var unturned = FlightLog.Read(Table(header, $"{{t6}},{row}")).Right();

        Assert.InRange((Sample(29).Velocity - turned.Motion.Stretches[0][29].Velocity).Length, 0, 1e-8);
        Assert.False(turned.IsInBodyAxes);
        Assert.Equal(row.StartsWith("{y}", StringComparison.Ordinal), unturned.IsInBodyAxes);
    }

    [Fact]
    public void A_quaternion_that_is_numbered_has_w_first()
    {
        // A quarter turn about z takes (y, −x, z) to (x, y, z).
        var table = Table("timestamp,vx,vy,vz,velocity_frame,q0,q1,q2,q3", "{t6},0.1,0.2,0.3,3,1,0,0,1");
        var velocity = FlightLog.Read(table).Right().Motion.Stretches[0][0].Velocity;

        Assert.InRange((velocity - new Vector3D(-0.2, 0.1, 0.3)).Length, 0, 1e-7);
    }

    [Theory]
    [InlineData("{t},{x},{y},{z}\n{t},{x},{y},{z}", "", 30)]
    [InlineData("{t},{x},{y},{z}", "\n2.9,9,9,9", 1)]
    public void A_repeated_time_is_dropped_and_counted(string row, string end, int repeats)
    {
        var log = FlightLog.Read(Table("t,vx,vy,vz", row, end)).Right();

        Assert.Equal([Samples(0, 30)], log.Motion.Stretches);
        Assert.Equal(repeats, log.LeftOut.Repeats);
        Assert.Contains($"{repeats} repeated time", $"{log.LeftOut}");
    }

    [Fact]
    public void A_clock_that_is_too_coarse_asks_for_the_rate()
    {
        // A tenth of the times repeat, each with a velocity of its own.
        var rows = Enumerable.Range(0, 200).Select(i => $"{(i - i / 10) / 100.0},0.1,0,{i / 1e3}");

        Assert.Contains("`sample_hz`", FlightLog.Read(Read.Text(string.Join('\n', rows))).Left().Message);
    }

    [Fact]
    public void A_clock_that_steps_back_parts_the_log()
    {
        var log = FlightLog.Read(Table("t,vx,vy,vz", "{t},{x},{y},{z}", "\n0,1,0,0\n0.1,1,0,0\n0.2,1,0,0")).Right();

        Assert.Equal([30, 3], log.Motion.Stretches.Select(run => run.Count));
        Assert.Equal(3.2, log.Motion.EndS, 1e-9);
        Assert.Contains("steps back in 1 place, first from 2.9 to 0 s", Assert.Single(log.Report.Warnings));
    }

    [Theory]
    [InlineData(30, null)]
    [InlineData(31, "31 of 61 samples are 0 on all axes, and the smallest step is 0.1 m/s")]
    public void A_log_that_is_mostly_zeros_is_too_coarse(int zeros, string? mention)
    {
        var still = string.Concat(Enumerable.Range(30, zeros).Select(i => $"\n{i / 10.0},0,-0,0"));
        var result = FlightLog.Read(Table("t,vx,vy,vz", "{t},0.{s},0.3,0", still));

        Assert.Contains(mention ?? "60", result.Match(log => $"{log.Motion.Count}", error => error.Message));
    }

    [Fact]
    public void A_unit_that_comes_after_many_rows_is_not_missed()
    {
        var rest = string.Concat(Enumerable.Range(30, 300).Select(i => $"\n{i / 10.0},1,2,3"));
        var table = Table("t,vx,vy,vz", "{t},{x},{y},{z}", $"{rest}\n# velocities in cm/s");

        Assert.Contains("among or after the rows", FlightLog.Read(table).Left().Message);
    }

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
    [InlineData("# drift in cm\n0,0\n2,0.05")]
    [InlineData("# t [s], move [um]\n0,0\n0.002,500")]
    [InlineData("0 ms,0 mm\n2 ms,500 µm")]
    public void A_drift_table_is_in_milliseconds_and_millimetres(string text) =>
        Assert.Equal([new(0, 0), new(2, 0.5)], AcfFile.ReadDrift(Read.Text(text)).Right().Value);

    [Theory]
    [InlineData("age_ms,correlation\n0,1\n2,0.9", "the heading of the drift")]
    [InlineData("age_ms,drift_in\n0,0\n2,0.9", "the heading of the drift")]
    [InlineData("0,0\n2,-1", "line 2: drift_mm is -1")]
    public void A_doubtful_drift_table_is_refused(string text, string mention) =>
        Assert.Contains(mention, AcfFile.ReadDrift(Read.Text(text)).Left().Message);

    private static LogOptions WithColumns(string columns) =>
        new() { Columns = [.. columns.Split(',', StringSplitOptions.RemoveEmptyEntries)] };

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
