namespace UavAm.Model;

/// <summary>How the channel's correlation falls with the age of its estimate.</summary>
public enum AcfKind
{
    /// <summary>The wobbling drone of (25).</summary>
    Wobble,

    /// <summary>J₀(2π f_D Δt), from <see cref="ScenarioSettings.DopplerHz"/>.</summary>
    Clarke,

    /// <summary>The measured points of <see cref="ScenarioSettings.AcfTable"/>, joined by straight lines.</summary>
    Table,

    /// <summary>The function in <see cref="ScenarioSettings.CustomAcf"/>.</summary>
    Custom,

    /// <summary>The measured moves of <see cref="ScenarioSettings.DriftTable"/>, which hold at any carrier.</summary>
    Drift,
}
