namespace UavAm.Operations;

/// <summary>Plans a frame for each of many channel estimates. The rows are planned as they are written.</summary>
internal static class BatchOperation
{
    public static Either<PlanError, Result> Run(Request request, Context context)
    {
        // The ways to read are for the batch. Of the scenario's own channel only the size counts.
        var unused = new UnusedKeys(
            ["channel"],
            _ => request.Channels is not null || request.Link.Reading.Antennas is not null,
            "`channels` gives the estimates, or `rayleigh` with `antennas`");
        return
            from draft in request.Link.Draft(new(context, new() { KeepScale = true }))
            from scenario in draft.Validate()
            from used in new KeyUse(request.Link, scenario.Settings, unused).Checked(context, request.Faults())
            from planner in PreparedPlanner.Prepare(scenario)
            from estimates in EstimatesOf(request, scenario, context)
            select ResultOf(planner, estimates, request.Threads, context);
    }

    private static Either<PlanError, Estimates> EstimatesOf(Request request, Scenario scenario, Context context)
    {
        if (request.Channels is not { } path)
        {
            var antennas = request.Link.Reading.Antennas ?? scenario.Settings.Channel.Count;
            return new Estimates(antennas, RayleighEstimates.Draw(request.Rayleigh ?? 0, antennas, request.Seed));
        }

        var threads = request.Threads ?? Environment.ProcessorCount;
        var files = new DataFiles(context, request.Link.Reading with { Threads = threads });
        return files.Batch(path)
            .Map(batch => new Estimates(batch.Antennas, Read(batch), () => files.Tell(batch.Report)));

        static IEnumerable<Either<PlanError, ValueList<Complex>>> Read(ChannelBatch batch)
        {
            using (batch)
            {
                foreach (var estimate in batch.ReadAll())
                {
                    yield return estimate;
                }
            }
        }
    }

    private static Result ResultOf(PreparedPlanner planner, Estimates estimates, int? threads, Context context)
    {
        var summary = new BatchSummary();
        var piece = InOrder.PieceOfEstimates(estimates.Antennas);
        var rows = InOrder.Map(estimates.All, piece, threads, estimate => BatchRow.Of(planner, estimate));
        var result = new Result(new Rows(BatchRow.Columns, rows.Select(Counted)))
        {
            Outcome = () => summary.Unreadable > 0 ? Outcome.PartlyRead : Outcome.Done,
        };
        return result with { Afterwards = Summed };

        Field[] Counted(BatchRow row)
        {
            summary.Add(row);
            context.Progress(() => $"{summary.Rows} rows");
            return row.Fields(number: summary.Rows);
        }

        void Summed()
        {
            summary.Tell(context);
            estimates.TellWhatWasRead?.Invoke();
        }
    }

    public sealed record Request(
        string? Channels, int? Rayleigh, long Seed, int? Threads, Format Format, LinkRequest Link)
    {
        public static Request Of(Arguments given)
        {
            given.OneOf("channels", "rayleigh");
            return new(
                given.Text("channels", "FILE", "The estimates, one to a row, or - for standard input"),
                (int?)given.Count("rayleigh", "Or draw this many, each antenna CN(0, 1)", 1, int.MaxValue),
                given.Seed(),
                given.Threads(),
                given.Formats(),
                LinkRequest.Of(given));
        }

        public IEnumerable<FieldError> Faults() => Channels is null
            ? DataFiles.Unused(Link.Reading with { Antennas = null })
            : KeyUse.Unused("seed", Seed != 1, "it needs `rayleigh`");
    }

    private sealed record Estimates(
        int Antennas, IEnumerable<Either<PlanError, ValueList<Complex>>> All, Action? TellWhatWasRead = null);
}
