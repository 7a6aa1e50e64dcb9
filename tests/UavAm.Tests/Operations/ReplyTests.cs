using System.Text;
using System.Text.Json;
using UavAm.Operations;

namespace UavAm.Tests;

/// <summary>Requests in JSON, as the C interface and Python make them.</summary>
public sealed class ReplyTests : IDisposable
{
    private const string Stretch =
        "\"log\": \"ROOT/docs/examples/synthetic-hover.ulg\", \"from_s\": 296, \"to_s\": 302";

    private const string Stored = "\"plan\": \"ROOT/tests/fixtures/v1/plan.json\"";

    private readonly Sandbox uavam = new();

    public void Dispose() => uavam.Dispose();

    [Theory]
    [InlineData("plan", """ "scenario": [{"snr_db": 9}, {"snr_db": 20}], "rates": [4]""", "--snr-db 20 --rates 4")]
    [InlineData("plan", """ "channel": [[1, 0], [0, 1]], "snr_db": null, "plot": null""", "--channel [[1,0],[0,1]]")]
    [InlineData("check", $"{Stored}, \"extra_loss_db\": 9", "tests/fixtures/v1/plan.json --extra-loss-db 9")]
    [InlineData("sweep", """ "vary": ["snr_db=9,20", "rates=2,4"]""", "--vary snr_db=9,20 --vary rates=2,4")]
    [InlineData("batch", """ "rayleigh": 3, "seed": 5, "rates": 2""", "--rayleigh 3 --seed 5 --rates 2")]
    [InlineData("fit", Stretch, "tests/../docs/examples/synthetic-hover.ulg --from-s 296 --to-s 302")]
    public void A_request_gives_what_the_command_prints(string operation, string members, string flags)
    {
        var printed = uavam.Run($"{operation} {flags} --format json");
        var reply = To(operation, members);

        Assert.Equal(printed.Out, Encoding.UTF8.GetString(reply.Output));
        Assert.Equal(printed.Code == 0 ? Outcome.Done : Outcome.Refuted, reply.Ending.Right());
        Assert.Null(reply.Svg);
    }

    [Fact]
    public void Notes_are_data_and_a_picture_is_text()
    {
        var inputs = new InputFiles { InMemory = { ["<h>"] = "1 1"u8.ToArray() } };
        const string Request = """{"operation": "plan", "scenario": {"outage": 0.1}, "channel": "<h>", "plot": true}""";
        var reply = Reply.To(Request, inputs, rules: [], default);
        var notes = JsonElement.Parse(reply.Notes).Rows("notes").ToList();

        Assert.Equal(["info", "note"], notes.Select(note => note.Text("kind")));
        Assert.StartsWith("read <h>", notes[0].Text("text"));
        Assert.Equal("outage is not used, as it needs modes.", notes[1].Text("text"));
        Assert.Contains("<svg", reply.Svg);
    }

    [Theory]
    [InlineData("fly", "\"target\": 9", "log is missing; it must be given, or else sinr, but not both.\ntarget is")]
    [InlineData("plan", "\"hight_m\": 3", "is \"hight_m\"; it must be a known one; the nearest is height_m.")]
    [InlineData("plan", "\"keep_scale\": true", "keep_scale is without effect")]
    [InlineData("plan", "\"normalise\": 3", "normalise is \"3\"; it must be true or false")]
    [InlineData("fit", $"{Stretch}, \"margin\": [1, 2]", "margin is \"1,2\"; it must be a number from 0.01 to 100")]
    [InlineData("paper", "\"out\": 1", "operation is \"paper\"; it must be plan, scenario,")]
    [InlineData("plan", "]", "the request, line 1")]
    public void An_error_names_arguments_and_no_flag(string operation, string members, string mention)
    {
        var message = Reply.Plain(To(operation, members).Ending.Left().Message);

        Assert.Contains(mention, message);
        Assert.DoesNotContain("--", message);
    }

    [Theory]
    [InlineData("check", Stored)]
    [InlineData("check", $"{Stored}, \"snr_db\": 30")]
    [InlineData("fit", Stretch)]
    [InlineData("replay", $"{Stored}, {Stretch}")]
    [InlineData("fly", $"\"modes\": \"nr-qam64\", \"slot_us\": 125, {Stretch}")]
    [InlineData("batch", "\"rayleigh\": 9")]
    public void Work_that_is_abandoned_ends(string operation, string members) =>
        Assert.Throws<OperationCanceledException>(() => To(operation, members, new(canceled: true)));

    [Fact]
    public void An_abandoned_simulation_stops()
    {
        var reply = To("ber", """ "bits": 2, "snr_db": 0, "simulate": 1e15""", new(canceled: true));

        Assert.Equal("interrupted", JsonElement.Parse(reply.Output).GetProperty("simulated").Text("stopped_by"));
    }

    [Theory]
    [InlineData(""" "plot": [] """, "plot")]
    [InlineData(""" "rates": "\ud800" """, "Unicode")]
    [InlineData(""" "\udc00": 1 """, "Unicode")]
    [InlineData(""" "scenario": [{"acf": ["\ud800"]}] """, "Unicode")]
    public void An_odd_request_is_bad_input(string members, string mention) =>
        Assert.Contains(mention, Assert.IsType<InvalidInput>(To("plan", members).Ending.Left()).Message);

    [Fact]
    public void No_odd_value_of_any_argument_throws() => Assert.All(Operation.All, operation =>
    {
        var needed = operation.Name switch
        {
            "check" or "show" or "encode" or "theorem" => Stored,
            "simulate" => $"{Stored}, \"symbols\": 10",
            "fit" => Stretch,
            "constellation" => "\"bits\": 2",
            "modes" => "\"modes\": \"nr-qam64\"",
            "batch" => "\"rayleigh\": 1, \"rates\": 2",
            "sweep" => "\"vary\": \"rates=2\"",
            _ => "\"format\": null",
        };
        var replies =
            from parameter in operation.Parameters
            from value in (string[])["[]", "{}", "[[]]", "[null]", "\"\"", "\"\\u0000\""]
            select To(operation.Name, $"{needed}, \"{parameter.Name}\": {value}");
        Assert.All(replies, reply => Assert.False(reply.Ending.IsBottom));
    });

    private static Reply To(string operation, string members, CancellationToken abandoned = default)
    {
        var request = $"{{\"operation\": \"{operation}\", {members}}}";
        return Reply.To(request.Replace("ROOT", $"{JsonEncodedText.Encode(Repository.Root)}"), new(), [], abandoned);
    }
}
