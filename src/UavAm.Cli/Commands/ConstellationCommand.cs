namespace UavAm.Cli;

internal sealed class ConstellationCommand(Terminal terminal)
{
    private static readonly Column[] Columns = ["label", "bits", new("re", "0.000000"), new("im", "0.000000")];

    private readonly ConstellationFlags which = new();
    private readonly Flag<Format> format = Flags.Format();
    private readonly Flag<string?> plot = Flags.Plot("the points");

    public Command Create() =>
        App.Command(
            "constellation",
            "Print a constellation's points in label order.",
            "constellation --modulation cross-qam --bits 5 --plot cross.svg",
            [.. which.Symbols, format, plot])
        .Does(terminal, parsed =>
            from constellation in which.Constellation(parsed)
            from picture in PlotFile.At(terminal.Files, parsed.GetValue(plot))
            from drawn in picture.Draw(() => ConstellationPlot.Of(constellation, which.Name(parsed)))
            select Print(constellation, parsed.GetValue(format)));

    private ExitCode Print(Constellation constellation, Format chosen)
    {
        if (chosen != Format.Json)
        {
            return new Rows(Columns, constellation.Points.Select(Row)).Write(chosen, terminal.Out);
        }

        JsonOutput.Write(terminal.Out, json =>
        {
            json.Member("bits", constellation.Bits);
            json.List("points", constellation.Points, point => json.Values(point.Real, point.Imaginary));
        });
        return ExitCode.Done;

        Field[] Row(Complex point, int label) =>
            [label, Names.Label(label, constellation.Bits), point.Real, point.Imaginary];
    }
}
