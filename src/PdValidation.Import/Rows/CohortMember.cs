namespace PdValidation.Import;

/// <summary>What became of a row of a snapshot, or of a loan.</summary>
public enum Fate
{
    /// <summary>In the pool, and still there at the end of the window without a default.</summary>
    Survivor,

    /// <summary>In the pool, and defaulted within the window.</summary>
    Default,

    /// <summary>In the pool, and gone before the end of the window without a default.</summary>
    Exit,

    /// <summary>Left out, as it was in default on the day of the snapshot.</summary>
    AlreadyInDefault,

    /// <summary>Left out for another reason.</summary>
    Excluded,

    /// <summary>Left out, as the loan's own window is not yet over.</summary>
    Immature,
}

/// <summary>One row of the snapshot from which a cohort was built.</summary>
/// <param name="Period">The snapshot's date as written, or the loan's vintage.</param>
/// <param name="Id">The obligor.</param>
/// <param name="Fate">What became of it.</param>
/// <param name="Line">Its line or row in its file.</param>
public sealed record CohortMember(string Period, string Id, Fate Fate, long Line)
{
    /// <summary>Null where the data have no segments.</summary>
    public string? Segment { get; init; }

    /// <summary>Null where it has none.</summary>
    public string? Grade { get; init; }

    /// <summary>Null where it has none, or it was not read.</summary>
    public double? Pd { get; init; }

    /// <summary>A survivor's grade at the end of the window, where a snapshot gives it.</summary>
    public string? EndGrade { get; init; }
}
