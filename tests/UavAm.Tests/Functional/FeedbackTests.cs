using System.Text.RegularExpressions;

namespace UavAm.Tests;

public class FeedbackTests
{
    private static readonly byte[] PaperMessage = Encode(PlanOf("{}").Document);

    [Fact]
    public void Reading_into_a_buffer_allocates_nothing_also_for_a_damaged_message()
    {
        var plan = PlanOf("""{"slot_us": 125}""");
        byte[] bytes = [.. FeedbackMessage.Encode(plan.Document).Right()];
        var steps = new PlanStep[plan.Steps.Count];
        AllocatesNothing(() =>
        {
            MessageDecoder.Read(bytes.AsSpan(..^1), steps, step => step);
            MessageDecoder.Read(bytes, steps, step => step);
        });
        Assert.Equal(plan.Steps, steps);
    }

    [Theory]
    [MemberData(nameof(Cases.Paper), MemberType = typeof(Cases))]
    public void The_papers_plans_fit_64_bytes_and_lose_under_a_thousandth(string scenario)
    {
        var plan = PlanOf(scenario);
        var bytes = Encode(plan.Document);
        var message = FeedbackMessage.Decode(bytes).Right();
        Assert.InRange(bytes.Length, 1, 64);
        Assert.InRange(
            message.Steps.Sum(step => step.Rate * (step.EndS - step.StartS))
                / (0.001 + message.EndS)
                / plan.AverageRate,
            0.999,
            1);
    }

    [SeededProperty]
    public void Every_decoded_step_is_safe_and_slots_survive_exactly(Link link) =>
        link.IfPlanned((plan, _, acf) =>
        {
            var message = FeedbackMessage.Decode(Encode(plan.Document)).Right();
            Assert.InRange(message.Steps[0].StartS, plan.Steps[0].StartS, double.MaxValue);
            Assert.InRange(message.EndS / (plan.Steps[0].StartS + plan.TransmitTimeS), 1 - 1e-4, 1 + 1e-12);
            Assert.All(message.Steps, step =>
            {
                Assert.InRange(
                    BoundAt(link.Scenario, acf, step.EndS, step.Rate, step.PowerDbm)
                        / link.Settings.BepThreshold,
                    0,
                    1 - 1e-9);
                Assert.Contains(plan.Steps, planned =>
                    (planned.Rate, planned.PowerDbm) == (step.Rate, step.PowerDbm));
                Assert.Equal(new(step.Rate, step.PowerDbm), message.At(step.StartS));
                Assert.Equal(new(step.Rate, step.PowerDbm), message.At(Math.BitDecrement(step.EndS)));
            });
            Assert.All([Math.BitDecrement(message.Steps[0].StartS), message.Steps[^1].EndS, double.NaN], ageS =>
                Assert.True(message.At(ageS).IsSilent));
            Assert.True(link.Settings.SlotUs is null || plan.Steps == message.Steps);
        });

    [Fact]
    public void An_edited_plan_rounds_inwards_and_up()
    {
        var edited = new PlanDocument(
            ScenarioOf("""{"slot_us": 100}"""),
            [new(0.00005, 0.00099, 8, 33.2), new(0.00151, 0.00209, 6, 29.9)]);
        Assert.Equal(
            [new(0.0001, 0.0009, 8, 34), new(0.0016, 0.002, 6, 30)],
            FeedbackMessage.Decode(Encode(edited)).Right().Steps);
        Assert.Equal(
            ["steps[0].rate", "steps[1].start_s", "steps[1].power_dbm"],
            FeedbackMessage
                .Encode(edited with { Steps = [new(0, 0.002, 13, 30), new(0.001, 0.003, 2, 35.5)] })
                .BadFields());
        Assert.Equal(
            ["steps"],
            FeedbackMessage.Encode(edited with { Steps = [new(0, 0.00005, 2, 30)] }).BadFields());
    }

    [Theory]
    [InlineData("03", "has version 3; this decoder knows versions 1 and 2")]
    [InlineData("02 e008 20 20 01 05 02 40", "has a bad segment 0: mode 64")]
    [InlineData("01 e008", "ends after 7 bytes, before its fields do: it is cut short or damaged")]
    [InlineData("01 e008 20 20 01 05 01 00", "has a varint of over 8 bytes, or bytes after its last segment")]
    [InlineData("01 e008 00 20 01 05 01", "has a header out of range: 35 dBm, 0 dB, 1 µs, 1 segments")]
    [InlineData("01 a032 20 20 01 05 01", "has a header out of range: 201 dBm, 1 dB, 1 µs, 1 segments")]
    [InlineData("01 e008 a005 20 01 05 01", "has a header out of range: 35 dBm, 21 dB, 1 µs, 1 segments")]
    [InlineData("01 e008 20 00 01 05 01", "has a header out of range: 35 dBm, 1 dB, 0 µs, 1 segments")]
    [InlineData("01 e008 20 20 02 05 01 07 2d", "has a bad segment 1: 7 ticks, rate 13, level 2")]
    [InlineData("01 e008 8005 20 01 05 8107", "has a bad segment 0: 5 ticks, rate 1, level 56")]
    [InlineData("01 e008 20 20 01 05 00", "sends nothing")]
    [InlineData(
        "01 e008 20 20 01 05 8080808080808080",
        "has a varint of over 8 bytes, or bytes after its last segment")]
    [InlineData("01 e008 20 20 01 8080808080808010 01", "has a bad segment 0: 9007199254740992 ticks, rate 1, level 0")]
    public void A_fault_is_described(string hex, string detail) =>
        Assert.Equal($"The feedback message {detail}.", FeedbackMessage.Decode(Sealed(Hex(hex))).Left().Message);

    [Theory]
    [InlineData("01 9032 8005 8080e59a77 01 05 fc06", 5000, 12, -1300)]
    [InlineData("01 8032 22 20 01 8001 11", 0.000128, 1, 199.99)]
    public void Each_field_may_reach_its_limit(string hex, double endS, int rate, double dbm) =>
        Assert.Equal([new(0, endS, rate, dbm)], FeedbackMessage.Decode(Sealed(Hex(hex))).Right().Steps);

    [Fact]
    public void A_wrong_checksum_is_described() =>
        Assert.Equal(
            "The feedback message is damaged: its checksum does not match.",
            FeedbackMessage.Decode([.. PaperMessage[..^1], (byte)~PaperMessage[^1]]).Left().Message);

    [Theory]
    [InlineData(0, "00")]
    [InlineData(4, "8001")]
    [InlineData(-0.25, "b206")]
    [InlineData(1e-14, "2e")]
    [InlineData(1e15, "0f00003426f56b0c43")]
    public void A_number_takes_its_shortest_form(double number, string hex)
    {
        Assert.Equal(Hex(hex), Written(bytes => bytes.WriteNumber(number)));
        Assert.Equal(number, new WireReader(Hex(hex)).Number());
    }

    [Fact]
    public void The_encoder_names_its_limits()
    {
        var plan = new PlanDocument(ScenarioOf("""{"slot_us": 100}"""), [new(0, 1.0002, 2, -966)]);
        Assert.Equal(
            [
                "steps[0].end_s is 1.0002; it must be a number from 0 to 1.0001.",
                "steps[0].power_dbm is -966; it must be a number from -965 to 35.",
            ],
            FeedbackMessage.Encode(plan).Left().Message.Split('\n'));
        Assert.Equal(
            "steps is too short to send; it must be at least one tick (100 µs) long.",
            FeedbackMessage.Encode(plan with { Steps = [new(0.00015, 0.00025, 2, 30)] }).Left().Message);
    }

    [Fact]
    public void Another_programs_rounding_costs_no_slot_and_no_level()
    {
        var step = new PlanStep(Math.BitIncrement(0.0003), Math.BitDecrement(0.0007), 2, 30 + 1e-13);
        var slotted = Encode(new(ScenarioOf("""{"slot_us": 100}"""), [step]));
        Assert.Equal([new(0.0003, 0.0007, 2, 30)], FeedbackMessage.Decode(slotted).Right().Steps);

        // Without slots an age is taken at its word.
        var free = FeedbackMessage.Decode(Encode(new(Scenario.Paper, [step]))).Right();
        Assert.Equal([new(0.00030001, 0.00069999, 2, 30)], free.Steps, (a, b) => Math.Abs(a.EndS - b.EndS) < 1e-15);
    }

    [Fact]
    public void A_message_keeps_its_silent_tail_when_it_is_encoded_again()
    {
        var bytes = Encode(PlanOf("""{"transmit_ms": 500, "rates": [2]}""").Document);
        Assert.Equal(bytes, Encode(FeedbackMessage.Decode(bytes).Right().ToDocument(Scenario.Paper)));
    }

    [Fact]
    public void A_messages_own_end_counts_before_the_scenarios()
    {
        var bytes = Encode(PlanOf("""{"transmit_ms": 500, "rates": [2]}""").Document);
        var document = FeedbackMessage.Decode(bytes).Right().ToDocument(ScenarioOf("""{"transmit_ms": 700}"""));
        Assert.Equal(0.5, FeedbackMessage.Decode(Encode(document)).Right().EndS);
    }

    [Fact]
    public void A_boundary_that_is_missed_by_more_than_rounding_costs_its_slot()
    {
        var plan = new PlanDocument(ScenarioOf("""{"slot_us": 100}"""), [new(0, 0.0007 * (1 - 1e-13), 2, 30)]);
        Assert.Equal(0.0006, FeedbackMessage.Decode(Encode(plan)).Right().EndS);
    }

    [Theory]
    [InlineData(1_000_001, "has a bad segment 0")]
    [InlineData(1_000_002, "has a header out of range")]
    public void The_count_of_segments_has_a_limit(int count, string mention)
    {
        byte[] bytes = [.. Hex("01 e008 20 20"), .. Written(writer => writer.WriteVarint((ulong)count))];
        Assert.Contains(mention, FeedbackMessage.Decode(Sealed([.. bytes, .. new byte[2 * count]])).Left().Message);
    }

    [Fact]
    public void A_short_step_late_in_a_long_frame_has_a_tick_that_a_double_can_count()
    {
        var plan = new PlanDocument(ScenarioOf("""{"max_frame_ms": 1e7}"""), [new(9000, 9000 + 1e-9, 2, 35)]);
        Close(9000, FeedbackMessage.Decode(Encode(plan)).Right().Steps[0].StartS, 1e-14);
    }

    [Fact]
    public void Any_truncation_is_an_error() =>
        Assert.All(Enumerable.Range(0, PaperMessage.Length), length =>
            Assert.Equal(MessageFault.Truncated, FaultOf(PaperMessage[..length])));

    [Fact]
    [Slow]
    public void Any_one_or_two_flipped_bits_are_an_error()
    {
        for (var first = 0; first < 8 * PaperMessage.Length; first++)
        {
            for (var second = first; second < 8 * PaperMessage.Length; second++)
            {
                byte[] damaged = [.. PaperMessage];
                damaged[first / 8] ^= (byte)(1 << (first % 8));
                damaged[second / 8] ^= (byte)(second == first ? 0 : 1 << (second % 8));
                Assert.NotEqual(MessageFault.Malformed, FaultOf(damaged));
            }
        }
    }

    [Fact]
    public void Any_other_version_is_an_error() =>
        Assert.All(Enumerable.Range(0, 256).Except([1, 2]), version =>
            Assert.Equal(MessageFault.UnknownVersion, FaultOf(Sealed([(byte)version, .. PaperMessage[1..^4]]))));

    [Theory]
    [InlineData("01 e008 20 20 01 05 0d")] // rate 13
    [InlineData("01 e008 20 20 01 00 01")] // no length
    [InlineData("01 e008 20 20 01 05 00")] // only silence
    [InlineData("01 e008 20 20 02 05 01 05 10")] // a level in silence
    [InlineData("01 e008 20 20 01 05 01 00")] // a byte left over
    [InlineData("01 e008 00 20 01 05 01")] // no power step
    [InlineData("01 e008 20 30 01 05 01")] // a negative tick
    [InlineData("01 0f 000000000000f87f 20 20 01 05 01")] // NaN
    [InlineData("01 e008 20 20 01 ffffffffffffff7f 01")] // more ticks than a double counts
    [InlineData("01 e008 20 20 01 ffffffffffffffff 01")] // an endless varint
    public void A_sound_checksum_does_not_excuse_a_bad_field(string hex) =>
        Assert.Equal(MessageFault.Malformed, FaultOf(Sealed(Hex(hex))));

    [SeededProperty(3000)]
    public void Random_and_mutated_bytes_never_throw_or_allocate_by_their_lengths(
        byte[] noise,
        byte at,
        bool mutate,
        bool reseal)
    {
        byte[] body = mutate ? [.. PaperMessage[..^4]] : [1, .. noise];
        body[at % body.Length] = noise.FirstOrDefault();
        body[^1] |= (byte)(noise.Length % 2 * 0x80);
        var bytes = reseal ? Sealed(body) : body;
        FeedbackMessage.Decode(bytes);
        var before = GC.GetAllocatedBytesForCurrentThread();
        var result = FeedbackMessage.Decode(bytes);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4096 + 100 * bytes.Length);
        result.Match(
            Right: message =>
                Assert.All(message.Steps, step =>
                    Assert.True(
                        step.StartS < step.EndS && step.Rate is >= 1 and <= 12 && double.IsFinite(step.PowerDbm))),
            Left: error => Assert.IsType<BadMessage>(error));
    }

    [Fact]
    public void The_drones_look_up_allocates_nothing()
    {
        var message = FeedbackMessage.Decode(PaperMessage).Right();
        var sum = message.At(0).Rate;
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var us = 0; us < 5000; us++)
        {
            sum += message.At(us / 1e6).Rate;
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(8 + 8 * 1486 + 7 * 719 + 6 * 2060, sum);
    }

    [Fact]
    public void The_checksum_is_CRC_32C() => Assert.Equal(0xE3069283, Wire.Checksum("123456789"u8));

    [Fact]
    public void The_documented_vectors_hold_both_ways()
    {
        var vectors = Regex.Matches(
            File.ReadAllText(Repository.PathOf("docs/scenario.md")),
            @"```text\nscenario (.*)\nbytes +(.*)\n((?:step .*\n)+)end +(.*)\n```");
        Assert.Equal(2, vectors.Count);
        Assert.All(vectors, vector =>
        {
            var bytes = Convert.FromHexString(vector.Groups[2].Value.Replace(" ", string.Empty));
            var steps = vector
                .Groups[3]
                .Value.TrimEnd()
                .Split('\n')
                .Select(line =>
                    line[4..].Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(double.Parse).ToArray());
            var message = FeedbackMessage.Decode(bytes).Right();
            Assert.Equal(bytes, Encode(PlanOf(vector.Groups[1].Value).Document));
            Assert.Equal(
                steps.SelectMany(step => step).Append(double.Parse(vector.Groups[4].Value, null)),
                [.. message.Steps.SelectMany(Numbers), message.EndS],
                (a, b) => Math.Abs(a - b) <= 1e-15 * Math.Abs(a));
        });

        static double[] Numbers(PlanStep step) => [step.StartS, step.EndS, step.Rate, step.PowerDbm];
    }

    private static byte[] Encode(PlanDocument plan) => [.. FeedbackMessage.Encode(plan).Right()];

    private static byte[] Written(Action<BinaryWriter> write)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        write(writer);
        return bytes.ToArray();
    }

    private static byte[] Hex(string hex) => Convert.FromHexString(hex.Replace(" ", string.Empty));

    private static byte[] Sealed(byte[] body) => [.. body, .. BitConverter.GetBytes(Wire.Checksum(body))];

    private static MessageFault FaultOf(byte[] bytes) =>
        Assert.IsType<BadMessage>(FeedbackMessage.Decode(bytes).Left()).Fault;
}
