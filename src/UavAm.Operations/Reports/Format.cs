namespace UavAm.Operations;

internal enum Format
{
    /// <summary>For a person.</summary>
    Table,

    /// <summary>One JSON object.</summary>
    Json,

    /// <summary>A header and rows.</summary>
    Csv,
}
