namespace UavAm.Tests;

/// <summary>The command as a process, between pipes, signals and special files.</summary>
public sealed class StreamTests : IDisposable
{
    // dd leaves the flag on the pipe, which it shares with the command after it.
    private const string UnblockOutput = "dd oflag=nonblock count=0 status=none </dev/null";
    private const string UnblockInput = "dd iflag=nonblock count=0 status=none";

    private readonly Sandbox uavam = new();

    public StreamTests() => uavam.Write("plan.json", PlanJson.Write(PlanOf("{}")).Right());

    public void Dispose() => uavam.Dispose();

    [LinuxFact]
    public void An_exit_code_survives_a_closed_pipe()
    {
        uavam.Write("rows.csv", "1+1i\nx\n");
        var outcome = uavam.Shell("""
            exec 3> >(true); wait $!
            uavam check plan.json >&3; echo $?
            uavam check plan.json --extra-loss-db 1 >&3; echo $?
            uavam batch --channels rows.csv --rates 1 >&3; echo $?
            """);
        Assert.Equal("0\n1\n2\n", outcome.Out);
    }

    [LinuxFact]
    public void An_unwritable_standard_error_changes_no_exit_code() => Assert.Equal(
        "3\n2\n0\n",
        uavam.Shell("""
            uavam plan --snr-db -20 2>/dev/full; echo $?
            uavam plan --snr-db x 2>&-; echo $?
            uavam feedback encode plan.json --out plan.bin 2</dev/null; echo $?
            """).Out);

    [LinuxFact]
    public void A_closed_or_full_stream_is_named()
    {
        uavam.Shell("uavam check - <&-").Fails(2, "standard input is closed");
        uavam.Shell("uavam check plan.json >&-").Fails(2, "standard output is closed");
        uavam.Shell("uavam check plan.json >/dev/full").Fails(2, "standard output: ");
    }

    [LinuxFact]
    public void A_pipe_that_does_not_block_loses_nothing()
    {
        var batch = "uavam batch --rayleigh 5000 --rates 2 --format csv";
        var slowly = "{ read -r header; sleep 1; wc -l; }";
        Assert.Equal("5000\n", uavam.Shell($"{{ {UnblockOutput}; {batch}; }} | {slowly}").Out);
        uavam.Shell($"{{ sleep 2; cat plan.json; }} | {{ {UnblockInput}; uavam check -; }}").Succeeds();
    }

    [LinuxFact]
    public void A_signal_ends_a_batch_between_two_rows() => Assert.All(["INT", "TERM"], signal =>
    {
        var outcome = uavam.Shell($"""
            set -m
            rm -f rows.csv
            env --default-signal "$0" "$UAVAM" batch --rayleigh 2e9 --rates 2 --format csv >rows.csv &
            until [ -s rows.csv ]; do sleep 0.05; done
            kill -{signal} $!
            wait $!
            """);
        outcome.Fails(signal == "INT" ? 130 : 143);
        var rows = File.ReadAllText(uavam.PathOf("rows.csv"));
        Assert.EndsWith("\n", rows);
        Assert.All(rows.TrimEnd().Split('\n'), row => Assert.True(row.Count(',') >= 6, row));
    });

    [LinuxFact]
    public void An_output_never_replaces_the_file_behind_standard_input()
    {
        var before = File.ReadAllText(uavam.PathOf("plan.json"));
        uavam.Shell("uavam feedback encode - --out plan.json <plan.json").Fails(2, "an input of this command");
        Assert.Equal(before, File.ReadAllText(uavam.PathOf("plan.json")));
    }

    [LinuxFact]
    public void An_output_keeps_its_kind_and_its_permissions() => Assert.Equal(
        "fifo\n600\n664\n",
        uavam.Shell("""
            set -e
            mkfifo pipe
            cat pipe >piped &
            uavam feedback encode plan.json --out pipe
            wait $!
            LC_ALL=C stat -c %F pipe
            for mode in 600 664; do
              echo old >plan.bin
              chmod $mode plan.bin
              uavam feedback encode plan.json --out plan.bin
              stat -c %a plan.bin
            done
            cmp piped plan.bin
            uavam feedback encode plan.json --out /dev/stdout | cmp - plan.bin
            """).Succeeds().Out);
}
