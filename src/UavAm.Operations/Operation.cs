namespace UavAm.Operations;

/// <summary>One thing that UavAm does: how its request is read, and what is then done.</summary>
/// <param name="Name">What a request calls it.</param>
/// <param name="Read">From the arguments to the work on their typed request.</param>
internal sealed record Operation(string Name, Func<Arguments, Func<Context, Either<PlanError, Result>>> Read)
{
    /// <summary>All that a library offers. The command also has <see cref="PaperOperation"/>.</summary>
    public static IReadOnlyList<Operation> All { get; } =
    [
        Of("plan", PlanOperation.Request.Of, PlanOperation.Run),
        Of("scenario", LinkRequest.Of, ScenarioOperation.Run),
        Of("show", ShowOperation.Request.Of, ShowOperation.Run),
        Of("constellation", ConstellationOperation.Request.Of, ConstellationOperation.Run),
        Of("modes", ModesOperation.Request.Of, ModesOperation.Run),
        Of("encode", FeedbackOperations.PlanIn, FeedbackOperations.Encode),
        Of("decode", FeedbackOperations.MessageIn, FeedbackOperations.Decode),
        Of("check", CheckOperation.Request.Of, CheckOperation.Run),
        Of("theorem", given => given.Plan(), TheoremOperation.Run),
        Of("ber", BerOperation.Request.Of, BerOperation.Run),
        Of("simulate", SimulateOperation.Request.Of, SimulateOperation.Run),
        Of("fit", FitOperation.Request.Of, FitOperation.Run),
        Of("replay", ReplayOperation.Request.Of, ReplayOperation.Run),
        Of("fly", FlyRequest.Of, FlyOperation.Run),
        Of("sweep", SweepOperation.Request.Of, SweepOperation.Run),
        Of("batch", BatchOperation.Request.Of, BatchOperation.Run),
    ];

    /// <summary>What its request may have. Reading an empty one declares them all.</summary>
    public IReadOnlyList<Parameter> Parameters
    {
        get
        {
            var none = new Arguments([], new InputFiles());
            Read(none);
            return none.Declared;
        }
    }

    public static Operation Of<TRequest>(
        string name, Func<Arguments, TRequest> read, Func<TRequest, Context, Either<PlanError, Result>> run) =>
        new(name, given =>
        {
            var request = read(given);
            return context => run(request, context);
        });

    /// <summary>The work that is asked for, or every bad argument.</summary>
    public Either<PlanError, Func<Context, Either<PlanError, Result>>> Prepare(Arguments given)
    {
        var work = Read(given);
        return InvalidInput.Or(given.Faults(), () => work);
    }
}
