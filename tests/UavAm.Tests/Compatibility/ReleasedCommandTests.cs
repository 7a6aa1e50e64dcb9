using System.Text.Json;
using System.Text.RegularExpressions;

namespace UavAm.Tests;

/// <summary>What a release's command did, as tests/fixtures/record.py recorded it. A later one may only add.</summary>
public sealed class ReleasedCommandTests : IDisposable
{
    private static readonly JsonElement[] Calls = [.. Recorded("calls.json").EnumerateArray()];

    private readonly Sandbox uavam = new();

    public static TheoryData<int> CallNumbers => [.. Enumerable.Range(0, Calls.Length)];

    public void Dispose() => uavam.Dispose();

    [Fact]
    public void Every_flag_and_choice_is_still_there() =>
        Assert.All(Recorded("flags.json").EnumerateObject(), command =>
        {
            var help = uavam.Run($"{command.Name} --help").Succeeds().Out;
            Assert.NotEmpty(command.Value.EnumerateArray());
            foreach (var flag in command.Value.EnumerateArray())
            {
                var words = flag.ToString().Split([' ', '<', '|', '>'], StringSplitOptions.RemoveEmptyEntries);
                var listed = Regex.Match(help, $@"^  {words[0]} (<\S+>)?", RegexOptions.Multiline).Value;
                Assert.All(words, word => Assert.Contains(word, listed.Split(' ', '<', '|', '>')));
            }
        });

    [Theory]
    [MemberData(nameof(CallNumbers))]
    public void A_call_keeps_its_exit_code_keys_and_columns(int number)
    {
        var call = Calls[number];
        var input = call.TryGetProperty("input", out var given) ? given.ToString() : string.Empty;
        var outcome = uavam.Run(call.Text("arguments"), input);
        outcome.Fails((int)call.Number("exit_code"));
        if (call.TryGetProperty("json", out var leaves))
        {
            var now = Leaves(outcome.Json, string.Empty).ToHashSet();
            Assert.All(leaves.EnumerateArray(), leaf => Assert.Contains(leaf.ToString(), now));
        }

        if (call.TryGetProperty("csv", out var header))
        {
            Assert.StartsWith($"{header},", outcome.Out.Split('\n')[0] + ",");
        }
    }

    private static IEnumerable<string> Leaves(JsonElement value, string path) =>
        value.ValueKind switch
        {
            JsonValueKind.Object => value
                .EnumerateObject()
                .SelectMany(key => Leaves(key.Value, $"{path}.{key.Name}")),
            JsonValueKind.Array => value.EnumerateArray().SelectMany(item => Leaves(item, $"{path}[]")),
            _ => [$"{path}: {value.ValueKind}"],
        };

    private static JsonElement Recorded(string name) =>
        JsonElement.Parse(File.ReadAllText(Repository.PathOf("tests/fixtures/v1/" + name)));
}
