namespace UavAm.Cli;

/// <summary>
/// Holds a run to <see cref="Need.All"/>. A flag that cannot matter is an error. Such a key in a file gets a note, as a
/// stored scenario has every key.
/// </summary>
internal static class Effects
{
    /// <summary>The result, unless a flag is without effect.</summary>
    public static Either<PlanError, T> Checked<T>(Use use, T result) => InvalidInput.Or(OfFlags(use), () => result);

    /// <summary>The same for a run with a scenario's keys.</summary>
    public static Either<PlanError, Scenario> Checked(Use use, Scenario scenario, Terminal terminal) =>
        Checked(use with { Link = scenario.Settings }, [scenario.Settings], terminal, scenario);

    /// <summary>The same at all the points that a run plans for.</summary>
    /// <param name="use">The run. Its link has the files and the flags, but nothing of <c>--vary</c>.</param>
    /// <param name="points">The links that are planned for.</param>
    /// <param name="terminal">Takes the notes.</param>
    /// <param name="result">What to give if all is well.</param>
    public static Either<PlanError, T> Checked<T>(
        Use use, IEnumerable<ScenarioSettings> points, Terminal terminal, T result)
    {
        List<FieldError> faults = [.. OfFlags(use)];
        List<string> notes = [];
        foreach (var key in ScenarioKey.All)
        {
            var isVaried = use.Varied.Contains(key.Name);
            var isRestated = key.IsDefaultIn(use.Link) || key.IsSameIn(use.Link, use.Basis);
            var flag = Use.FlagOf(key.Name);
            if (use.Has(flag) && !isRestated && isVaried)
            {
                faults.Add(Idle(flag, $"--vary {key.Name} overrides it"));
            }

            var isDefault = isVaried ? points.All(key.IsDefaultIn) : isRestated;
            if (isDefault || IdleEverywhere(key.Name, use, points) is not { } need)
            {
                continue;
            }

            if (isVaried || use.Has(flag))
            {
                faults.Add(Idle(isVaried ? $"--vary {key.Name}" : flag, need.Reason));
            }
            else if (need.Only is null)
            {
                notes.Add($"note: {key.Name} is not used, as {need.Reason}.");
            }
        }

        return InvalidInput.Or(faults, () => result).Do(_ => terminal.Complain(notes));
    }

    private static IEnumerable<FieldError> OfFlags(Use use) =>
        from need in Need.All
        where (need.Only ?? use.Command) == use.Command
        from flag in need.Inputs
        where use.TextOf(flag) is { } text && !Restates(text, need.Usual) && need.IsIdle(use)
        select Idle(flag, need.Reason);

    private static bool Restates(string text, string? usual) =>
        usual is not null && (Flags.NumberIn(text) is { } x ? x == Flags.NumberIn(usual) : Spelling.Same(text, usual));

    private static Need? IdleEverywhere(string key, Use use, IEnumerable<ScenarioSettings> points)
    {
        var needs = Need.All.Where(need => need.Inputs.Contains(key) && (need.Only ?? use.Command) == use.Command);
        var unmet = points.Select(link => needs.FirstOrDefault(need => need.IsIdle(use with { Link = link })));
        return unmet.Contains(null) ? null : unmet.First();
    }

    private static FieldError Idle(string input, string reason) =>
        new(input, $"without effect, as {reason}", "left out");
}
