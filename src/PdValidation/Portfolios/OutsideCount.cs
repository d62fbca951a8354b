namespace PdValidation.Portfolios;

/// <summary>The obligors of a grade to whom an outside source gives one rating.</summary>
/// <param name="Source">The column of the outside ratings.</param>
/// <param name="Grade">The bank's grade.</param>
/// <param name="Own">That grade among the <see cref="Notches"/>; null where nothing places it.</param>
/// <param name="Outside">The outside rating's notch.</param>
/// <param name="Obligors">Their number.</param>
internal sealed record OutsideCount(string Source, string Grade, int? Own, int Outside, long Obligors)
{
    /// <summary>The most obligors that are listed for review, for each source.</summary>
    public const int MostListed = 100;

    /// <summary>Whether only its PD placed the grade.</summary>
    public bool IsPlacedByPd { get; init; }

    /// <summary>The first of their ids in ordinal order; empty where the data have none.</summary>
    public IReadOnlyList<string> Ids { get; init; } = [];
}
