using System.Runtime.CompilerServices;
using System.Text;
using UavAm.Cli;

// Most of a plan's run is the loading of code. A second core loads the planner while this one reads the flags.
if (args is ["plan", ..] && RuntimeFeature.IsDynamicCodeCompiled && Environment.ProcessorCount > 1)
{
    new Thread(() => Planner.Plan(Scenario.Paper)) { IsBackground = true }.Start();
}

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var lines = new WholeLineStream(StandardStreams.Output());
var output = new StreamWriter(lines, utf8, bufferSize: 1 << 16) { NewLine = "\n" };
var error = new StreamWriter(StandardStreams.Error(), utf8) { AutoFlush = true, NewLine = "\n" };
var terminal = new Terminal(new Files(StandardStreams.Input(), StandardStreams.InputPath), output, error)
{
    ShowsProgress = !Console.IsErrorRedirected,
};

using var signals = new Signals(terminal, lines);
return App.Run(args, terminal);
