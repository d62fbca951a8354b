using PdValidation.Portfolios;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Counting.Sums;

/// <summary>The running totals of a cohort's flagged rows.</summary>
internal sealed class ProcessTotals
{
    private readonly GroupTotals outdated = new();
    private readonly GroupTotals transferred = new();
    private readonly GroupTotals deficient = new();
    private long excluded;
    private long overrides;
    private long technicalDefaults;

    public void Add(in Observation row, long defaults)
    {
        if ((row.Flags & ProcessFlags.Excluded) == 0)
        {
            overrides += row.Flags.HasFlag(ProcessFlags.Override) ? row.Obligors : 0;
            technicalDefaults += row.Flags.HasFlag(ProcessFlags.TechnicalDefault) ? row.Obligors : 0;
            return;
        }

        excluded += row.Obligors;
        if (row.Flags.HasFlag(ProcessFlags.Outdated))
            outdated.Add(row, defaults);
        else if (row.Flags.HasFlag(ProcessFlags.Transferred))
            transferred.Add(row, defaults);
        if (row.Flags.HasFlag(ProcessFlags.Deficient))
            deficient.Add(row, defaults);
    }

    public void Add(ProcessTotals other)
    {
        outdated.Add(other.outdated);
        transferred.Add(other.transferred);
        deficient.Add(other.deficient);
        excluded += other.excluded;
        overrides += other.overrides;
        technicalDefaults += other.technicalDefaults;
    }

    public ProcessCounts ToCounts(long remaining, PortfolioShape shape)
    {
        return new(
            remaining + excluded,
            Excluded(ProcessFlags.Outdated, outdated, "outdated"),
            Excluded(ProcessFlags.Transferred, transferred, "transferred"),
            Excluded(ProcessFlags.Deficient, deficient, "deficient"),
            shape.Flags.HasFlag(ProcessFlags.Override) ? overrides : null,
            shape.Flags.HasFlag(ProcessFlags.TechnicalDefault) ? technicalDefaults : null
        );

        GradeCount? Excluded(ProcessFlags flag, GroupTotals totals, string label) =>
            shape.Flags.HasFlag(flag) ? totals.ToCount(label, shape.HasExposure) : null;
    }
}
