namespace PdValidation.Import;

public sealed partial record ImportOptions
{
    /// <summary>
    /// The column of obligors, where a row is a facility. The rows that share one in a period become one obligor, which
    /// has defaulted if any has, with their summed exposure, the riskiest row's rating and the largest row's segment.
    /// </summary>
    public string? MergeBy { get; init; }

    /// <summary>
    /// A table that renames grades, with the columns <c>from</c>, <c>to</c> and perhaps <c>until</c>.
    /// </summary>
    public string? GradeMap { get; init; }

    /// <summary>The columns of outside ratings of the same obligors, on an agency's long-term scale.</summary>
    public IReadOnlyList<string> External { get; init; } = [];

    /// <summary>
    /// A table that says which agency rating (<c>to</c>) a grade or an outside rating (<c>from</c>) is.
    /// </summary>
    public string? ExternalMap { get; init; }
}
