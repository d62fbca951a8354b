using System.Runtime.CompilerServices;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Counting.Sums;

/// <summary>
/// The running totals of a group of rows. They come out the same in whatever order rows are added and groups merged.
/// </summary>
internal sealed class GroupTotals
{
    // PDs are summed scaled up, so that one of 1e-12 keeps all its digits.
    private const double PdScale = 1L << 40;

    private ExactSum pd;
    private ExactSum exposure;
    private double lowestPd = double.PositiveInfinity;
    private double highestPd = double.NegativeInfinity;
    private double pdOfEmptyRows = double.PositiveInfinity;
    private LgdTotals? lgd;
    private long withoutPd;

    public long Obligors { get; private set; }

    public long Defaults { get; private set; }

    /// <summary>
    /// The obligor-weighted mean, exact where all share one PD; for an empty group, the PD that its rows state.
    /// </summary>
    public double? MeanPd
    {
        get
        {
            if (lowestPd <= highestPd)
                return Math.Clamp(pd.Value / PdScale / (Obligors - withoutPd), lowestPd, highestPd);
            return Obligors == 0 && pdOfEmptyRows <= 1 ? pdOfEmptyRows : null;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Observation row, long defaults)
    {
        if (row.Obligors == 0)
        {
            pdOfEmptyRows = double.MinNumber(pdOfEmptyRows, row.Pd);
            return;
        }

        Obligors += row.Obligors;
        Defaults += defaults;
        exposure.Add(row.Exposure, 1);
        if (!double.IsNaN(row.Pd))
        {
            pd.Add(row.Pd * PdScale, row.Obligors);
            if (row.Pd < lowestPd)
                lowestPd = row.Pd;
            if (row.Pd > highestPd)
                highestPd = row.Pd;
        }
        else
        {
            withoutPd += row.Obligors;
        }

        if (!double.IsNaN(row.Lgd))
            (lgd ??= new()).Add(row.Lgd, row.Exposure, row.Obligors);
    }

    public void Add(GroupTotals other)
    {
        Obligors += other.Obligors;
        Defaults += other.Defaults;
        pd.Add(other.pd);
        withoutPd += other.withoutPd;
        exposure.Add(other.exposure);
        lowestPd = Math.Min(lowestPd, other.lowestPd);
        highestPd = Math.Max(highestPd, other.highestPd);
        pdOfEmptyRows = Math.Min(pdOfEmptyRows, other.pdOfEmptyRows);
        if (other.lgd is not null)
            (lgd ??= new()).Add(other.lgd);
    }

    public GradeCount ToCount(string label, bool hasExposure, double? pdOfScale = null) =>
        new(
            label,
            Obligors,
            Defaults,
            MeanPd ?? (Obligors == 0 ? pdOfScale : null),
            hasExposure ? exposure.Value : null,
            lgd?.Mean
        );

    private sealed class LgdTotals
    {
        private ExactSum loss;
        private ExactSum exposure;
        private ExactSum unweighted;
        private long obligors;
        private double lowest = 1;
        private double highest;

        public double Mean =>
            Math.Clamp(exposure.Value > 0 ? loss.Value / exposure.Value : unweighted.Value / obligors, lowest, highest);

        public void Add(double lgd, double amount, long count)
        {
            loss.Add(lgd * amount, 1);
            exposure.Add(amount, 1);
            unweighted.Add(lgd, count);
            obligors += count;
            lowest = Math.Min(lowest, lgd);
            highest = Math.Max(highest, lgd);
        }

        public void Add(LgdTotals other)
        {
            loss.Add(other.loss);
            exposure.Add(other.exposure);
            unweighted.Add(other.unweighted);
            obligors += other.obligors;
            lowest = Math.Min(lowest, other.lowest);
            highest = Math.Max(highest, other.highest);
        }
    }
}
