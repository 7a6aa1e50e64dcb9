namespace UavAm.Operations;

/// <summary>The link of the paper's figures, with any keys that a request has changed.</summary>
/// <param name="Settings">Its channel stands for the paper's case 1.</param>
internal sealed record PaperLink(ScenarioSettings Settings)
{
    /// <summary>The whole period goes on until no rate holds.</summary>
    public Either<PlanError, PowerPolicy> Policy(Modulation family, int channel, bool wholePeriod)
    {
        var link = Settings with
        {
            Modulation = family,
            Channel = channel == 1 ? Settings.Channel : Channel.Case2,
            TransmitMs = wholePeriod ? Settings.MaxFrameMs : null,
        };
        return Scenario.Create(link).Bind(Planner.Policy);
    }
}
