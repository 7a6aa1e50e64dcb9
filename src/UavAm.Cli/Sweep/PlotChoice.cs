namespace UavAm.Cli;

/// <summary>What a sweep's plot shows.</summary>
/// <param name="Up">The quantity that is drawn.</param>
/// <param name="Across">Another to draw it against, in place of the first key.</param>
/// <param name="IsLogAcross">Whether that axis is asked to be logarithmic.</param>
/// <param name="IsLogUp">The same for the quantity's.</param>
internal sealed record PlotChoice(Quantity Up, Quantity? Across, bool IsLogAcross, bool IsLogUp)
{
    internal sealed class Options
    {
        private readonly Flag<string?> up =
            Flags.Text("--plot-y", "COLUMN", $"The quantity to draw: {Quantity.Keys} (default the first)");

        private readonly Flag<string?> across =
            Flags.Text("--plot-x", "COLUMN", "Another quantity to draw it against, in place of the first key");

        private readonly Flag<bool> logAcross = Flags.Switch("--log-x", "Make the plot's x axis logarithmic");
        private readonly Flag<bool> logUp = Flags.Switch("--log-y", "Make the plot's y axis logarithmic");

        public IEnumerable<Symbol> Symbols => [up, across, logAcross, logUp];

        public Either<PlanError, PlotChoice> Read(ParseResult parsed)
        {
            var faults =
                from flag in new[] { up, across }
                where parsed.GetValue(flag) is not null && Named(flag) is null
                select FieldError.OfText(flag.Name, parsed.GetValue(flag)!, $"one of {Quantity.Keys}");
            return InvalidInput.Or(faults, () => new PlotChoice(
                Named(up) ?? Quantity.AverageRate, Named(across), parsed.GetValue(logAcross), parsed.GetValue(logUp)));

            Quantity? Named(Flag<string?> flag) =>
                Quantity.All.FirstOrDefault(each => Spelling.Same(each.Key, parsed.GetValue(flag) ?? string.Empty));
        }
    }
}
