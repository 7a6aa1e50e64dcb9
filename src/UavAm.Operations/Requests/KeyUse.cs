namespace UavAm.Operations;

/// <summary>
/// Finds the inputs of a run that cannot matter. Such an argument is an error. Such a key in a file gets a note, as a
/// stored scenario has every key.
/// </summary>
/// <param name="Request">What was given.</param>
/// <param name="Link">The link that it comes to, with no key varied.</param>
/// <param name="OfOperation">The cases of this operation, besides the usual ones.</param>
internal sealed record KeyUse(LinkRequest Request, ScenarioSettings Link, params UnusedKeys[] OfOperation)
{
    /// <summary>The link whose values an argument may restate, besides the defaults.</summary>
    public ScenarioSettings? Basis { get; init; }

    /// <summary>The keys of a sweep.</summary>
    public IReadOnlyList<string> Varied { get; init; } = [];

    /// <summary>The links that are planned for.</summary>
    public IEnumerable<ScenarioSettings> Points { get; init; } = [Link];

    /// <summary>The error for an argument that cannot matter, if that is so.</summary>
    public static IEnumerable<FieldError> Unused(string argument, bool isSo, string reason) =>
        isSo ? [Fault($"`{argument}`", reason)] : [];

    /// <summary>Those errors together with some others; or else the notes, which are then told.</summary>
    public Either<PlanError, List<string>> Checked(Context context, IEnumerable<FieldError> others)
    {
        List<FieldError> faults =
        [
            .. others,
            .. Overridden("bandwidth_mhz", Link.BandwidthMhz),
            .. Overridden("symbol_rate_mhz", Link.SymbolRateMhz),
        ];
        List<string> notes = [];
        foreach (var key in ScenarioKey.All)
        {
            var isGiven = Request.Keys.ContainsKey(key.Name);
            var isVaried = Varied.Contains(key.Name);
            var isRestated = key.IsDefaultIn(Link) || (Basis is not null && key.IsSameIn(Link, Basis));
            faults.AddRange(Unused(key.Name, isGiven && !isRestated && isVaried, $"`vary` {key.Name} overrides it"));

            var isDefault = isVaried ? Points.All(key.IsDefaultIn) : isRestated;
            if (isDefault || UnusedEverywhere(key.Name) is not { } unused)
            {
                continue;
            }

            if (isVaried || isGiven)
            {
                faults.Add(Fault(isVaried ? $"`vary` {key.Name}" : $"`{key.Name}`", unused.Reason));
            }
            else if (!OfOperation.Contains(unused))
            {
                notes.Add($"{key.Name} is not used, as {unused.Reason}.");
            }
        }

        return InvalidInput.Or(faults, () => notes).Do(_ => context.Tell(NoteKind.Note, notes));
    }

    private static FieldError Fault(string input, string reason) =>
        new(input, $"without effect, as {reason}", "left out");

    /// <summary>Resource blocks set these two keys. Stored scenarios have them too, so only arguments count.</summary>
    private IEnumerable<FieldError> Overridden(string key, double? derived)
    {
        var differs = Request.Keys.TryGetValue(key, out var text) && Arguments.NumberIn(text) is { } given
            && Math.Abs(given / derived.GetValueOrDefault() - 1) > 1e-3;
        var isSet = Points.All(link => link.ResourceBlocks is not null);
        return Unused(key, isSet && (differs || Varied.Contains(key)), "resource_blocks sets it");
    }

    private UnusedKeys? UnusedEverywhere(string key)
    {
        var cases =
            UnusedKeys.Everywhere.Except(Request.Exempt).Concat(OfOperation).Where(each => each.Keys.Contains(key));
        var atPoints = Points.Select(link => cases.FirstOrDefault(each => each.Applies(link)));
        return atPoints.Contains(null) ? null : atPoints.First();
    }
}
