using PdValidation.Portfolios.Observations;

namespace PdValidation.Counting.Sums;

/// <summary>One grade of a page.</summary>
internal sealed class LedgerCell(LedgerPage page, int grade, int index)
{
    /// <summary>Indexed by <see cref="Observation.End"/> less <see cref="Destination.Default"/>.</summary>
    public long[]? SurvivorsByEnd;

    public LedgerPage Page => page;

    public int Grade => grade;

    public int Index => index;

    public GroupTotals Totals { get; } = new();

    /// <summary>Null where the rows are not followed beyond one window.</summary>
    public YearTotals? Years { get; set; }
}
