using System.Text;
using UavAm.Cli;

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
