namespace UavAm.IO;

/// <summary>What a parser gives for one variable: a <see cref="NumberArray"/> or a <see cref="Sheet"/>.</summary>
internal interface INumbers
{
    /// <summary>The file's name, for messages.</summary>
    string Name { get; }

    /// <summary>The dimensions. A sheet counts its rows as they are read.</summary>
    long[] Shape { get; }

    SkippedLines Skipped { get; }

    Sheet AsSheet();
}
