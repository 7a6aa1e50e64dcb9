namespace UavAm.Operations;

/// <summary>What a sweep's plot shows.</summary>
/// <param name="IsWanted">Whether there is one.</param>
/// <param name="Up">The quantity that is drawn.</param>
/// <param name="Across">Another to draw it against, in place of the first key.</param>
/// <param name="IsLogAcross">Whether that axis is asked to be logarithmic.</param>
/// <param name="IsLogUp">The same for the quantity's.</param>
internal sealed record PlotChoice(bool IsWanted, Quantity Up, Quantity? Across, bool IsLogAcross, bool IsLogUp)
{
    public static PlotChoice Of(Arguments given)
    {
        return new(
            given.Plot("lines, or a heat map if a second key has many values,"),
            Named("plot_y", $"The quantity to draw: {Quantity.Keys} (default the first)") ?? Quantity.AverageRate,
            Named("plot_x", "Another quantity to draw it against, in place of the first key"),
            given.Switch("log_x", "Make the plot's x axis logarithmic") ?? false,
            given.Switch("log_y", "Make the plot's y axis logarithmic") ?? false);

        Quantity? Named(string name, string meaning)
        {
            var text = given.Text(name, "COLUMN", meaning);
            var quantity = Quantity.All.FirstOrDefault(each => Spelling.Same(each.Key, text ?? string.Empty));
            if (text is not null && quantity is null)
            {
                given.Refuse(name, text, $"one of {Quantity.Keys}");
            }

            return quantity;
        }
    }

    public IEnumerable<FieldError> Faults()
    {
        (string Name, bool IsGiven)[] choices =
        [
            ("plot_y", Up != Quantity.AverageRate), ("plot_x", Across is not null),
            ("log_x", IsLogAcross), ("log_y", IsLogUp),
        ];
        return choices.SelectMany(each => KeyUse.Unused(each.Name, each.IsGiven && !IsWanted, "it needs `plot`"));
    }
}
