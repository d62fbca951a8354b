using PdValidation.Counting.Sorting;
using PdValidation.Storage;

namespace PdValidation.Counting.Sums;

/// <summary>One period of one segment, by label codes.</summary>
internal sealed class LedgerPage(int segment, int period, Slabs<double> slabs)
{
    public LedgerCell?[]? ByGrade;

    public int Segment => segment;

    public int Period => period;

    public RiskValues Pds { get; } = new(slabs);

    public RiskValues Scores { get; } = new(slabs);

    public ProcessTotals? Process { get; set; }

    public BandExposures? Exposures { get; set; }

    /// <summary>Shared by the pages of a period, since only the whole book is split by size.</summary>
    public SizeTotals? Sizes { get; set; }

    public OverrideTotals? Overrides { get; set; }

    public OutsideTotals? Outside { get; set; }
}
