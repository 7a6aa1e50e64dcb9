using System.CommandLine;

namespace UavAm.Cli;

internal static class FeedbackCommand
{
    private const int LongestMessage = 16 << 20;

    public static Command Create(Terminal terminal)
    {
        var command = App.Command("feedback", "Write or read the message that carries a plan to the drone.", "feedback encode plan.json --out plan.bin", []);
        command.Subcommands.Add(Encode(terminal));
        command.Subcommands.Add(Decode(terminal));
        return command;
    }

    private static Either<PlanError, FeedbackMessage> Read(Files files, string path) => files.ReadBytes(path, LongestMessage).Bind(bytes => FeedbackMessage.Decode(bytes));

    private static Command Encode(Terminal terminal)
    {
        var (plan, output) = (Flags.PlanFile(), Flags.Text("--out", "FILE", "Where to write the message, or - for standard output").Required());
        return App.Command("encode", "Write a plan's message.", "feedback encode plan.json --out plan.bin", [plan, output]).Does(terminal, parsed =>
            from document in PlanFile.Read(terminal.Files, parsed.GetRequiredValue(plan))
            from bytes in FeedbackMessage.Encode(document)
            from written in Write(terminal, parsed.GetRequiredValue(output)!, [.. bytes])
            select written);
    }

    private static Command Decode(Terminal terminal)
    {
        var (file, format) = (new Argument<string>("FILE") { Description = "A message, or - for standard input" }, Flags.Format());
        return App.Command("decode", "Print a message's steps.", "feedback decode plan.bin --format json", [file, format]).Does(terminal, parsed =>
            from message in Read(terminal.Files, parsed.GetRequiredValue(file))
            select Print(message, parsed.GetValue(format), terminal.Out));
    }

    private static Either<PlanError, ExitCode> Write(Terminal terminal, string path, byte[] bytes)
    {
        if (path == "-")
        {
            terminal.Out.BaseStream.Write(bytes);
            return ExitCode.Done;
        }

        return terminal.Files.Write(path, bytes).Do(_ => terminal.Say($"Wrote {bytes.Length} bytes to {path}."));
    }

    private static ExitCode Print(FeedbackMessage message, Format format, TextWriter output)
    {
        if (format != Format.Table)
        {
            return StepRows.Of(message.Steps).Write(format, output, "steps", ("end_s", message.EndS));
        }

        StepRows.WriteTable(message.Steps, output);
        output.WriteLine($"The frame ends at an age of {StepRows.Ms(message.EndS)} ms.");
        return ExitCode.Done;
    }
}
