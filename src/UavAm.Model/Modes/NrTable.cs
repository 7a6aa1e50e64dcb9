namespace UavAm.Model;

/// <summary>The MCS tables of 5G NR, from 3GPP TS 38.214.</summary>
public enum NrTable
{
    /// <summary>Table 5.1.3.1-1, up to 64-QAM.</summary>
    NrQam64,

    /// <summary>Table 5.1.3.1-2, up to 256-QAM.</summary>
    NrQam256,

    /// <summary>Table 5.1.3.1-3, up to 64-QAM, with lower code rates for weak links.</summary>
    NrQam64LowSe,
}
