namespace UavAm.Cli;

internal sealed class FeedbackCommand(Terminal terminal)
{
    private const string EncodeExample = "feedback encode plan.json --out plan.bin";

    private readonly Argument<string> plan = Flags.PlanFile();

    private readonly Flag<string?> output =
        Flags.Text("--out", "FILE", "Where to write the message, or - for standard output").Required();

    private readonly Argument<string> file = new("FILE") { Description = "A message, or - for standard input" };
    private readonly Flag<Format> format = Flags.Format();

    public Command Create()
    {
        const string Job = "Write or read the message that carries a plan to the drone.";
        var command = App.Command("feedback", Job, EncodeExample, []);
        command.Subcommands.Add(Encode());
        command.Subcommands.Add(Decode());
        return command;
    }

    private Command Encode() =>
        App.Command("encode", "Write a plan's message.", EncodeExample, [plan, output])
        .Does(terminal, parsed =>
            from document in PlanFile.Read(terminal.Files, parsed.GetRequiredValue(plan))
            from bytes in FeedbackMessage.Encode(document)
            from written in Write(parsed.GetRequiredValue(output)!, [.. bytes])
            select written);

    private Command Decode() =>
        App.Command("decode", "Print a message's steps.", "feedback decode plan.bin --format json", [file, format])
        .Does(terminal, parsed =>
            from bytes in terminal.Files.ReadBytes(parsed.GetRequiredValue(file), PlanFile.LongestMessage)
            from message in FeedbackMessage.Decode(bytes)
            select Print(message, parsed.GetValue(format)));

    private Either<PlanError, ExitCode> Write(string path, byte[] bytes)
    {
        if (path == "-")
        {
            terminal.Out.BaseStream.Write(bytes);
            return ExitCode.Done;
        }

        return terminal.Files.Write(path, bytes).Do(_ => terminal.Say($"Wrote {bytes.Length} bytes to {path}."));
    }

    private ExitCode Print(FeedbackMessage message, Format chosen)
    {
        var steps = new StepRows(message.Steps);
        if (chosen != Format.Table)
        {
            return (steps.Rows with { Members = [("end_s", message.EndS)] }).Write(chosen, terminal.Out);
        }

        steps.WriteTable(terminal.Out);
        terminal.Out.WriteLine($"The frame ends at an age of {StepRows.Ms(message.EndS)} ms.");
        return ExitCode.Done;
    }
}
