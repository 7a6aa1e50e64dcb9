namespace UavAm.Functional;

/// <summary>One thing that can be sent: a constellation, and perhaps a code.</summary>
/// <param name="Points">The constellation.</param>
/// <param name="Number">For an MCS, its number in the scenario's table.</param>
/// <param name="Code">For an MCS, its row there.</param>
internal sealed record Mode(Constellation Points, int? Number = null, CodedMode? Code = null)
{
    /// <summary>The size of a symbol's label, which a plan calls its rate.</summary>
    public int Bits { get; } = Points.Bits;

    public double? CodeRate { get; } = Code?.CodeRate;

    /// <summary>What a symbol adds to the average rate (2).</summary>
    public double Throughput { get; } = Code?.Rate ?? Points.Bits;

    /// <summary>
    /// In rising order of throughput. A later mode wins, so of equal ones the lower SINR comes later, and then the
    /// first listed. The paper has one mode for each allowed rate.
    /// </summary>
    public static IEnumerable<Mode> AllowedIn(Scenario scenario)
    {
        var settings = scenario.Settings;
        var uncoded =
            from bits in settings.Rates
            from points in Constellations.Sent(settings, bits).AsEnumerable()
            select new Mode(points);
        var coded =
            from row in scenario.ModeTable.Index()
            where settings.Rates.Contains(row.Item.Bits)
            orderby row.Item.Rate, row.Item.MinSinrDb descending, row.Index descending
            from points in Constellations.Sent(settings, row.Item.Bits).AsEnumerable()
            select new Mode(points, row.Item.Mode ?? row.Index, row.Item);
        return scenario.IsCoded ? coded : uncoded;
    }

    /// <summary>An error for each allowed mode that needs less SINR than any code can.</summary>
    public static IEnumerable<FieldError> PastCapacity(Scenario scenario) =>
        from mode in scenario.ModeTable.Numbered()
        where scenario.Settings.Rates.Contains(mode.Row.Bits) && mode.Row.MinSinrDb < mode.Row.CapacitySinrDb
        let leastDb = Math.Ceiling(100 * mode.Row.CapacitySinrDb) / 100
        select FieldError.Of(
            Invariant($"mode {mode.Number}: min_sinr_db"),
            mode.Row.MinSinrDb,
            Invariant($"at least {leastDb}, as no code carries {mode.Row.Rate:0.###} bits a symbol with less"));

    /// <summary>What a step sends, whether or not the scenario allows it.</summary>
    public static Either<PlanError, Mode> Of(PlanStep step, Scenario scenario)
    {
        if (step.Mode is not { } number)
        {
            return Constellations.Of(scenario, step.Rate).Map(points => new Mode(points));
        }

        return scenario.ModeTable.RowOf(number) is { Bits: > 0 } row
            ? Constellations.Of(scenario, row.Bits).Map(points => new Mode(points, number, row))
            : InvalidInput.Of(FieldError.Of("mode", number, "an index in the scenario's MCS table"));
    }
}
