namespace UavAm.Cli;

/// <summary>The command for each operation, with its job and an example.</summary>
internal static class Commands
{
    private const string EncodeExample = "feedback encode plan.json --out plan.bin";

    private static readonly Dictionary<string, (string Job, string Example)> Help = new()
    {
        ["plan"] = ("Plan a frame.", "plan --modulation psk --bep-threshold 1e-6 --plot frame.svg"),
        ["scenario"] = (
            "Merge scenario files and flags, and print the result as JSON with every key.",
            "scenario --modes nr-qam64 --slot-us 125"),
        ["show"] = (
            "Print what a stored plan claims, and its steps. It proves nothing: 'uavam check' does.",
            "show plan.json --format csv"),
        ["constellation"] = (
            "Print a constellation's points in label order.",
            "constellation --modulation cross-qam --bits 5 --plot cross.svg"),
        ["modes"] = (
            "Print each MCS's rate, transport block size and error curve.",
            "modes nr-qam64 --resource-blocks 24 --plot curves.svg"),
        ["feedback"] = ("Write or read the message that carries a plan to the drone.", EncodeExample),
        ["encode"] = ("Write a plan's message.", EncodeExample),
        ["decode"] = ("Print a message's steps.", "feedback decode plan.bin --format json"),
        ["check"] = (
            "Prove or refute a plan. Exits with 0 if proved, 1 if refuted and 4 if undecided.\n"
            + "With --scenario or any scenario flag, say whether its steps still hold on that link. "
            + "A key that no flag gives is then the plan's own, or that of --scenario.",
            "check plan.json --extra-loss-db 0.5"),
        ["theorem"] = (
            "Write a plan for the paper's model as a theorem, which coqc accepts only if the plan is safe.",
            "theorem plan.json --out Safe.v"),
        ["ber"] = (
            "The bit error rate at one point: bounded, exact and simulated.",
            "ber --modulation qam --bits 6 --snr-db 20 --simulate 1e8"),
        ["simulate"] = (
            "Fly a plan, and say which steps are shown to hold their limit, and which to pass it.",
            "simulate plan.json --model common-phase"),
        ["fit"] = (
            "Make a scenario from a flight log: the drift that covers the log's moves, in every direction.",
            "fit hover.ulg --from-s 296 --to-s 312 --plot hover.svg"),
        ["replay"] = (
            "Hold a plan against a flight log. Exits with 1 if any step's bound passes the threshold.",
            "replay plan.json --log hover.ulg --from-s 312 --to-s 327.5"),
        ["fly"] = (
            "Send blocks through a flight log or a trace of SINRs, and give each rule's goodput, losses and delay. "
            + "Exits with 1 if a rule of UavAm's breaks its limit, and with 3 if one sends nothing.",
            "fly nr-drone.json --log hover.ulg --tdd DDDSU --harq 4 --rule adapter,standard --plot flight.svg"),
        ["sweep"] = (
            "Plan a grid of scenarios.",
            "sweep --vary snr_db=0:2:40 --vary modulation=psk,qam --plot rates.svg"),
        ["batch"] = (
            "Plan a frame for each of many channel estimates.",
            "batch --rayleigh 10000 --seed 1 --format csv"),
        ["paper"] = (
            "Recompute the numerical results of arXiv:2204.06673, for its own link or a variation.",
            "paper --out paper --figure 10 --wobble-drift-mm 2"),
    };

    /// <summary>Only a command that is named among the words gets its flags, as making all takes long.</summary>
    public static List<Command> For(string[] words, Terminal terminal)
    {
        List<Command> commands = [];
        var feedback = Described("feedback");
        foreach (var operation in Operation.All.Append(PaperOperation.Operation))
        {
            var command = Described(operation.Name);
            (operation.Name is "encode" or "decode" ? feedback.Subcommands : commands).Add(command);
            if (words.Contains(operation.Name))
            {
                var flags = new Flags(command, [.. operation.Parameters, .. OutputOf(operation)]);
                command.SetAction(parsed => (int)new Run(operation, flags.Request(parsed), terminal).ToEnd());
            }
        }

        return [.. commands, feedback];
    }

    private static Command Described(string name) =>
        new(name, $"{Help[name].Job}\nExample: uavam {Help[name].Example}");

    private static Parameter[] OutputOf(Operation operation) => operation.Name switch
    {
        "encode" => [new("out", "FILE", "Where to write the message, or - for standard output") { IsRequired = true }],
        "theorem" => [new("out", "FILE", "Where to write the theorem, or - for standard output") { IsRequired = true }],
        "paper" => [new("out", "DIR", "The folder for index.html, the plots and the CSV files") { IsRequired = true }],
        _ => [],
    };
}
