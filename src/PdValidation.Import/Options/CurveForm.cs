namespace PdValidation.Import;

/// <summary>What the columns of a PD curve hold.</summary>
public enum CurveForm
{
    /// <summary>The chance of a default by the end of each year.</summary>
    Cumulative,

    /// <summary>
    /// The chance of a default in each year, as seen from the start. They add up to the cumulative PD.
    /// </summary>
    Marginal,

    /// <summary>The chance of a default in each year, for one who has reached it.</summary>
    Conditional,
}
